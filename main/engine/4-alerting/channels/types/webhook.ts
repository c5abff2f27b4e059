import type { ChannelType } from './channel.ts';
import { postJson } from './post.ts';

/** Nightjar's own JSON, for scripts and for services that have no form here. */
export const webhook: ChannelType<'webhook'> = {
  requires: () => ({ url: 'URL' }),
  send: ({ secrets: { url, authorization }, message, messageId, signal }) =>
    postJson(url, { id: messageId, ...message }, signal, authorization ? { authorization } : {}),
};
