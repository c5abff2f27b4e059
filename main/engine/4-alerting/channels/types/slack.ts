import { truncate } from '#shared/text.ts';
import type { ChannelType } from './channel.ts';
import { postJson } from './post.ts';

const MAX_SECTION_LENGTH = 3000;

const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const plain = (text: string) => ({ type: 'plain_text', text, emoji: false });

/** An incoming webhook. The blocks are plain text; `text` is what a phone shows, and there `<!channel>` would be obeyed. */
export const slack: ChannelType<'slack'> = {
  requires: () => ({ url: 'webhook URL' }),
  send({ secrets, message: { title, text }, signal }) {
    const blocks = [
      { type: 'header', text: plain(title) },
      { type: 'section', text: plain(truncate(text, MAX_SECTION_LENGTH)) },
    ];
    return postJson(secrets.url, { text: escape(title), mrkdwn: false, unfurl_links: false, blocks }, signal);
  },
};
