import { Notification } from 'electron';
import { truncate } from '#shared/text.ts';
import type { Client } from '#shared/transport/connection.ts';
import type { WindowActions } from './actions.ts';
import { iconFile } from './icons.ts';
import { withoutMarkup } from './notifications.ts';

const MAX_BODY_LENGTH = 240;
const MOST_KEPT = 20;

/** Shows the pages of desktop channels, also while the window is closed. Bad news stays until it is dismissed. */
export function notifyOfPages(client: Client, actions: WindowActions): void {
  if (!Notification.isSupported()) return;
  // One that is collected as garbage no longer hears its click.
  let kept: Notification[] = [];

  client.on('paging.desktop', ({ messageId, title, text, alarmId, calm }) => {
    const body = withoutMarkup(truncate(text, MAX_BODY_LENGTH));
    const notification = new Notification({
      title,
      body,
      icon: iconFile('app'),
      urgency: calm ? 'normal' : 'critical',
      timeoutType: calm ? 'default' : 'never',
    });
    kept = [...kept, notification].slice(-MOST_KEPT);
    notification
      .on('click', () => actions.show({ open: alarmId ? `/alarms/${alarmId}` : '/alarms' }))
      // Unconfirmed, the page is sent again.
      .on('show', () => void client.call('paging.shown', { messageId }).catch(() => undefined))
      .show();
  });
}
