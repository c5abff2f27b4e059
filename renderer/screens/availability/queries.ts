import { SECOND } from '#shared/duration.ts';
import { Query, type QueryOptions } from '#renderer/state/query.svelte.ts';

/** A percentage moves with the clock while anything is down, so it is also asked for again now and then. */
export const live: QueryOptions = { refreshOn: ['availability.changed'], everyMs: 10 * SECOND };

export const categoriesQuery = () => new Query('availability.categories', undefined, live);

export const settingsQuery = () =>
  new Query('availability.settings', undefined, { refreshOn: ['availability.changed'] });
