import type { AvailabilitySettings } from '#shared/api/availability.ts';
import { invalid, messageOf } from '#shared/errors.ts';
import type { EventParameter } from '#shared/events/event.ts';
import { plainValue } from '#shared/events/parameters.ts';
import { UEI } from '#shared/events/uei.ts';
import type { Categories } from '../../1-inventory/categories.ts';
import type { Events } from '../../3-events/events.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Subscribers } from './subscribers.ts';

interface Parts {
  runtime: Runtime;
  events: Events;
  categories: Categories;
  subscribers: Subscribers;
  settings: () => AvailabilitySettings;
}

/** The same scheme, host and port, and a path at or below the allowed one. */
export function isAllowed(url: string, allowedUrls: readonly string[]): boolean {
  const folderOf = ({ origin, pathname }: URL) => origin + pathname.replace(/\/?$/, '/');
  return allowedUrls.some((allowed) => folderOf(new URL(url)).startsWith(folderOf(new URL(allowed))));
}

/** Follows OpenNMS's subscribe and unsubscribe events. Anyone may send one, so only allowed URLs are taken. */
export function followSubscribeEvents({ runtime, events, categories, subscribers, settings }: Parts): void {
  const log = runtime.log.topic('availability');

  function follow(uei: string, parameters: readonly EventParameter[]): void {
    const [url = '', user = '', password, label] = ['url', 'user', 'passwd', 'catlabel'].map((name) =>
      parameters
        .filter((parameter) => parameter.name === name)
        .map(plainValue)
        .at(0),
    );
    const earlier = subscribers.list().filter((subscriber) => subscriber.byEvent && subscriber.url === url);
    if (uei === UEI.rtcUnsubscribe) return earlier.forEach(({ id }) => subscribers.delete(id));

    if (!isAllowed(url, settings().allowedUrls))
      throw invalid(`${new URL(url).origin} is not among the allowed URLs in Settings.`);
    const categoryId = label ? categories.named(label)?.id : null;
    if (categoryId === undefined) throw invalid(`There is no category named "${label}".`);
    const renewed = earlier.find((subscriber) => subscriber.categoryId === categoryId);
    const id = subscribers.save({ id: renewed?.id, url, format: 'xml', categoryId, user, password }, { byEvent: true });
    runtime.database.afterCommit(() => runtime.background(log, () => subscribers.send(id)));
  }

  events.published.on(({ event }) => {
    if (event.uei !== UEI.rtcSubscribe && event.uei !== UEI.rtcUnsubscribe) return;
    try {
      follow(event.uei, event.parameters);
    } catch (error) {
      log.warning(`A subscribe event from ${event.sender ?? event.source} was not honoured: ${messageOf(error)}`);
    }
  });
}
