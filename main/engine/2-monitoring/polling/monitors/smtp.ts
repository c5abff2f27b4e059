import { SmtpSession } from '#protocols/smtp/session.ts';
import { PeerFailure, quoted } from '#protocols/tcp/failure.ts';
import { converse } from './conversation.ts';
import { certificateFacts } from './failure.ts';
import { up, type Monitor } from './monitor.ts';

/** A server that greets and then hangs up is running but not serving, like one that says nothing. */
function hangUpAsSilence(error: unknown): never {
  throw error instanceof PeerFailure && error.kind === 'closed' ? new PeerFailure('silent', error.message) : error;
}

export const smtpMonitor: Monitor<'smtp'> = ({ port, startTls, verifyCertificate }, context) =>
  converse(port, context, async (connection, elapsedMs) => {
    const session = new SmtpSession(connection);
    const greeting = await session.greeting();
    const host = context.hostname ?? context.address;
    const expiresAt = startTls ? await session.startTls({ host, verifyCertificate }) : undefined;
    await session.hello().catch(hangUpAsSilence);
    const latencyMs = elapsedMs();
    await session.quit();
    const reason = `Greeted with ${quoted(greeting)} and accepted ${startTls ? 'STARTTLS and ' : ''}HELO.`;
    return up(latencyMs, reason, certificateFacts(expiresAt));
  });
