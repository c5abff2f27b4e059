import { quoted } from '#protocols/tcp/failure.ts';
import { parseTextMatch } from '#shared/monitors/text-match.ts';
import { converse } from './conversation.ts';
import { resultOfFailure } from './failure.ts';
import { down, up, type Monitor } from './monitor.ts';

export const tcpMonitor: Monitor<'tcp'> = ({ port, banner }, context) =>
  converse(port, context, async (connection, elapsedMs) => {
    if (!banner) return up(elapsedMs(), `Port ${port} accepts connections.`);
    const wanted = parseTextMatch(banner);
    let firstLine = '';
    try {
      await connection.read(
        'a banner',
        (line) => (firstLine = line),
        // A prompt such as "login: " has no line end.
        (text) => ((firstLine = text) && wanted.test(text) ? text : undefined),
      );
    } catch (error) {
      const failure = resultOfFailure(error);
      if (!firstLine) return failure;
    }
    if (!wanted.test(firstLine)) return down(`The banner ${quoted(firstLine)} does not ${wanted.demand}.`);
    return up(elapsedMs(), `The banner is ${quoted(firstLine)}.`);
  });
