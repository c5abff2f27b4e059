import { appWide } from '#renderer/state/engine.svelte.ts';
import { Query } from '#renderer/state/query.svelte.ts';

export const summary = appWide(() => new Query('alarms.summary', undefined, { refreshOn: ['alarms.revised'] }));

export const maintenanceQuery = () => new Query('maintenance.list', undefined, { refreshOn: ['maintenance.changed'] });
