import { Socket } from 'node:net';
import { createTransport } from 'nodemailer';
import { SECOND } from '#shared/duration.ts';
import { codeOf, messageOf } from '#shared/errors.ts';
import type { ChannelType, Delivery } from './channel.ts';

const TIMEOUT_MS = 30 * SECOND;

/** Only a 5yz reply is final (RFC 5321 section 4.2.1). */
function failureOf(error: unknown): Delivery {
  const reply = error instanceof Error && 'responseCode' in error ? Number(error.responseCode) : 0;
  const what =
    codeOf(error) === 'EAUTH'
      ? 'did not accept the user and password'
      : reply
        ? 'refused the mail'
        : 'could not be reached';
  return { sent: false, retryable: reply < 500, detail: `The mail server ${what} (${messageOf(error)}).` };
}

export const email: ChannelType<'email'> = {
  requires: ({ user }) => (user ? { password: 'password' } : {}),
  serverOf: ({ host }) => host,
  async send({
    config: { host, port, security, from, user, authority },
    secrets,
    address,
    message,
    messageId,
    signal,
  }) {
    // Our own socket, since nodemailer has no way to cancel.
    const socket = new Socket();
    const hangUp = () => socket.destroy();
    signal.addEventListener('abort', hangUp);
    const transport = createTransport({
      host,
      port,
      socket,
      secure: security === 'tls',
      requireTLS: security === 'starttls',
      ignoreTLS: security === 'none',
      tls: authority ? { ca: authority } : {},
      auth: user ? { user, pass: secrets.password } : undefined,
      connectionTimeout: TIMEOUT_MS,
      greetingTimeout: TIMEOUT_MS,
      socketTimeout: TIMEOUT_MS,
    });
    try {
      await transport.sendMail({
        from: { name: 'Nightjar', address: from },
        to: { name: '', address: address || from },
        // A mail reader would decode "=?…?=" into whatever a device had hidden in it (RFC 2047).
        subject: message.title.replaceAll('=?', '= ?'),
        text: message.text,
        messageId: `<${messageId}@nightjar.invalid>`,
        // Keeps out-of-office replies away (RFC 3834).
        headers: { 'Auto-Submitted': 'auto-generated' },
      });
      return { sent: true };
    } catch (error) {
      return failureOf(error);
    } finally {
      signal.removeEventListener('abort', hangUp);
    }
  },
};
