import type { Port } from '#shared/api/collection.ts';
import { countOf } from '#shared/text.ts';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { toasts } from '#renderer/state/toasts.svelte.ts';

/** Asks first if that would raise an alarm at once. */
export async function watchPorts(nodeId: number, ports: readonly Port[], isWatched: boolean): Promise<void> {
  const subject = ports.length === 1 ? ports[0]?.name : countOf(ports.length, 'port');
  async function watch(): Promise<void> {
    await engine.call('interfaces.watch', { nodeId, names: ports.map(({ name }) => name), isWatched });
    toasts.show({
      message: isWatched ? `Watching ${subject}. A lost link now raises an alarm.` : `No longer watching ${subject}.`,
    });
  }
  const down = ports.filter((port) => !port.isWatched && port.status !== 'up' && port.status !== 'unknown');
  if (!isWatched || down.length === 0) return watch();
  const which = down.length === 1 ? `${down[0]?.name} has` : `${down.length} of them have`;
  confirm({
    title: `Watch ${subject}?`,
    danger: false,
    message: `${which} no link now, which will raise an alarm at once.`,
    action: 'Watch',
    run: watch,
  });
}
