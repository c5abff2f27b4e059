import { isCalm } from '#shared/paging/message.ts';
import { truncate } from '#shared/text.ts';
import type { ChannelType } from './channel.ts';
import { postJson } from './post.ts';

/** Keeps a card under Teams' 28 kB, whatever the script. */
const MAX_TEXT_LENGTH = 4000;
const MAX_LINES = 60;

/** A TextBlock would read Markdown. A TextRun does not. */
const line = (text: string, style = {}) => ({
  type: 'RichTextBlock',
  spacing: 'Small',
  inlines: [{ type: 'TextRun', text, ...style }],
});

/** A Workflows webhook, which takes an Adaptive Card. */
export const teams: ChannelType<'teams'> = {
  requires: () => ({ url: 'workflow URL' }),
  send({ secrets, message, signal }) {
    const { title, text } = message;
    const color = isCalm(message) ? 'Good' : 'Attention';
    const lines = truncate(text, MAX_TEXT_LENGTH).split(/\n+/).slice(0, MAX_LINES);
    const content = {
      $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
      type: 'AdaptiveCard',
      version: '1.2',
      body: [line(title, { weight: 'Bolder', size: 'Medium', color }), ...lines.map((words) => line(words))],
    };
    const attachments = [{ contentType: 'application/vnd.microsoft.card.adaptive', contentUrl: null, content }];
    return postJson(secrets.url, { type: 'message', attachments }, signal);
  },
};
