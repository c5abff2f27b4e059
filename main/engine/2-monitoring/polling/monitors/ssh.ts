import { quoted } from '#protocols/tcp/failure.ts';
import { parseTextMatch } from '#shared/monitors/text-match.ts';
import { converse } from './conversation.ts';
import { resultOfFailure } from './failure.ts';
import { down, up, type Monitor } from './monitor.ts';

/** Exchanges version lines (RFC 4253 section 4.2). It never logs in. */
export const sshMonitor: Monitor<'ssh'> = ({ port, banner }, context) =>
  converse(port, context, async (connection, elapsedMs) => {
    let firstLine = '';
    let version: string;
    try {
      // A server may say other things first.
      version = await connection.read('its SSH version', (line) => {
        firstLine ||= line;
        return /^SSH-\d+\.\d+-/.test(line) ? line : undefined;
      });
    } catch (error) {
      const failure = resultOfFailure(error);
      return firstLine ? down(`The server sent ${quoted(firstLine)}, and no SSH version.`) : failure;
    }
    const latencyMs = elapsedMs();
    connection.writeLine('SSH-2.0-Nightjar');
    const wanted = parseTextMatch(banner);
    if (!wanted.test(version)) return down(`The version ${quoted(version)} does not ${wanted.demand}.`);
    return up(latencyMs, `The server is ${quoted(version)}.`);
  });
