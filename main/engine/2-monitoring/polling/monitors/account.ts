import { dialogues } from '#protocols/accounts/dialogues.ts';
import { quoted } from '#protocols/tcp/failure.ts';
import { usualPortOf, type AccountConfig } from '#shared/monitors/config.ts';
import { plainText } from '#shared/monitors/secrets.ts';
import { converse } from './conversation.ts';
import { certificateFacts } from './failure.ts';
import { up, type ProbeContext } from './monitor.ts';

/** FTP, IMAP and POP3: up when the server greets, takes the login if there is one, and says goodbye. */
export const accountMonitor = (config: AccountConfig, context: ProbeContext) =>
  converse(config.port ?? usualPortOf(config), context, async (connection, elapsedMs) => {
    const { kind, security, verifyCertificate, user, password } = config;
    const dialogue = dialogues[kind](connection);
    const startTls = () => connection.startTls({ host: context.hostname ?? context.address, verifyCertificate });

    let expiresAt = security === 'tls' ? await startTls() : undefined;
    const greeting = await dialogue.greeting();
    if (security === 'starttls') expiresAt = await dialogue.askForTls().then(startTls);
    if (user) await dialogue.logIn(user, plainText(password));
    const latencyMs = elapsedMs();
    await dialogue.quit();

    const accepted = [security === 'starttls' && 'TLS', user && `the login of ${quoted(user)}`].filter(Boolean);
    const reason = `Greeted with ${quoted(greeting)}${accepted.length > 0 ? ` and accepted ${accepted.join(' and ')}` : ''}.`;
    return up(latencyMs, reason, certificateFacts(expiresAt));
  });
