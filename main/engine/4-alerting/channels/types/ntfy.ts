import type { Severity } from '#shared/events/severity.ts';
import { isCalm } from '#shared/paging/message.ts';
import type { ChannelType } from './channel.ts';
import { postJson } from './post.ts';

/** ntfy takes 4,096 bytes as a message. */
const MAX_MESSAGE_BYTES = 4000;
const DEFAULT_PRIORITY = 3;
const priorities: Partial<Record<Severity, number>> = { critical: 5, major: 5, minor: 4 };

const withinLimit = (text: string) =>
  text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(MAX_MESSAGE_BYTES)).read);

/** Publishes as JSON to the server's root, so that no words of an alarm are in a header. */
export const ntfy: ChannelType<'ntfy'> = {
  requires: () => ({ topic: 'topic' }),
  send({ config, secrets: { topic, token }, message, signal }) {
    const { title, text, severity } = message;
    const body = {
      topic,
      title,
      message: withinLimit(text),
      priority: isCalm(message) ? DEFAULT_PRIORITY : (priorities[severity] ?? DEFAULT_PRIORITY),
      tags: [isCalm(message) ? 'white_check_mark' : 'rotating_light'],
    };
    return postJson(config.server, body, signal, token ? { authorization: `Bearer ${token}` } : {});
  },
};
