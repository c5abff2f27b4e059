import type { Runtime } from '../../runtime/runtime.ts';
import type { Channels } from '../channels/channels.ts';
import type { Outbox } from './outbox.ts';

interface Parts {
  runtime: Runtime;
  channels: Channels;
  outbox: Outbox;
}

/** A channel's problem is shown at once. If it lasts it is an alarm, whose page says what the channel did not deliver. */
export function watchChannels({ runtime, channels, outbox }: Parts): void {
  runtime.health.watchAll(() =>
    channels.withProblems().map(({ id, name, config, problem, isFailing }) => {
      const { count, title } = outbox.undelivered(id);
      const missed = count > 0 ? ` ${count > 1 ? 'Among the undelivered' : 'Undelivered'}: ${title}` : '';
      // That no window is open is no fault once nothing needs one.
      const isTrouble = isFailing && (count > 0 || config.kind !== 'desktop');
      return {
        name: `channel/${id}`,
        severity: isTrouble ? 'major' : undefined,
        message: `Pages do not get through "${name}". ${problem} See Settings, Channels.${missed}`,
      };
    }),
  );
}
