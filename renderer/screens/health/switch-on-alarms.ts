import { countOf } from '#shared/text.ts';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import { engine } from '#renderer/state/engine.svelte.ts';

export async function switchOnAlarms(): Promise<void> {
  const { alarmsOff } = (await engine.call('health.unwell', { limit: 1 })).counts;
  const now = `${countOf(alarmsOff, 'device')} that ${alarmsOff === 1 ? 'is' : 'are'} unwell now will raise alarms at once, and your paging rules will see them. Mute or tune first what is no fault.`;
  confirm({
    title: 'Switch on health alarms for all nodes?',
    danger: false,
    message: alarmsOff > 0 ? now : 'No device would raise one just now.',
    action: 'Switch on',
    run: () => engine.call('health.switchOnAlarms'),
  });
}
