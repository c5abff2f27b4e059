import { dialogues } from '#protocols/accounts/dialogues.ts';
import { SmtpSession } from '#protocols/smtp/session.ts';
import type { LineConnection } from '#protocols/tcp/line-connection.ts';
import type { TlsOptions } from '#protocols/tcp/tls.ts';
import { DAY } from '#shared/duration.ts';
import type { ConfigOf } from '#shared/monitors/config.ts';
import { countOf } from '#shared/text.ts';
import { converse } from './conversation.ts';
import { down, up, type Monitor } from './monitor.ts';

async function readExpiry(connection: LineConnection, way: ConfigOf<'certificate'>['startTls'], options: TlsOptions) {
  if (way === 'smtp') {
    const session = new SmtpSession(connection);
    await session.greeting();
    return session.startTls(options);
  }
  if (way !== 'none') {
    const dialogue = dialogues[way](connection);
    await dialogue.greeting();
    await dialogue.askForTls();
  }
  return connection.startTls(options);
}

/** Up while a server's certificate is valid, and has enough days left. */
export const certificateMonitor: Monitor<'certificate'> = (config, context) =>
  converse(config.port, context, async (connection, elapsedMs) => {
    const { serverName, startTls, verifyCertificate, minDaysLeft } = config;
    const host = serverName || context.hostname || context.address;
    const certificateExpiresAt = await readExpiry(connection, startTls, { host, verifyCertificate });
    if (certificateExpiresAt === undefined) return down('The server showed no certificate.');

    const daysLeft = Math.floor((certificateExpiresAt - Date.now()) / DAY);
    const day = new Date(certificateExpiresAt).toISOString().slice(0, 10);
    const fact = `The certificate of ${host} ${daysLeft < 0 ? `expired on ${day}` : `has ${countOf(daysLeft, 'day')} left, until ${day}`}.`;
    if (daysLeft >= minDaysLeft) return up(elapsedMs(), fact, { certificateExpiresAt });
    return { ...down(daysLeft < 0 ? fact : `${fact} It must have at least ${minDaysLeft}.`), certificateExpiresAt };
  });
