import { maintenanceDraft } from '#shared/alarms/maintenance.ts';
import { categoryDraft, subscriberDraft } from '#shared/api/availability.ts';
import { definitionDraft } from '#shared/events/definition.ts';
import { describeScope, healthRuleFields } from '#shared/health/rule.ts';
import { definitionKey } from '../opennms/events.ts';
import { linkOptional, nameOf, section } from './section.ts';

export const eventDefinitions = section({
  kind: 'eventDefinitions',
  schema: definitionDraft.omit({ id: true }),
  list: ({ events }) => events.definitions.list().flatMap(({ id, ...definition }) => (id ? { id, ...definition } : [])),
  nameOf: ({ uei }) => uei,
  keyOf: definitionKey,
  save: ({ events }, definition, id) => events.definitions.save({ ...definition, id }),
});

export const maintenanceWindows = section({
  kind: 'maintenanceWindows',
  schema: maintenanceDraft.omit({ id: true }),
  // One whose nodes have all been deleted covers nothing, and could not be saved again.
  list: ({ alarms }) =>
    alarms.maintenance.windows().filter(({ allNodes, nodeIds, tags }) => allNodes || nodeIds[0] || tags[0]),
  nameOf,
  relink: (window, link) => ({ ...window, nodeIds: window.nodeIds.map((id) => link('nodes', id)) }),
  save: ({ alarms }, window, id) => alarms.maintenance.save({ ...window, id }),
});

export const healthRules = section({
  kind: 'healthRules',
  schema: healthRuleFields,
  list: ({ health }) => health.rules.all,
  nameOf: describeScope,
  keyOf: ({ nodeId, tags, kind, part }) => JSON.stringify([nodeId, tags, kind, part]),
  relink: (rule, link) => ({ ...rule, nodeId: linkOptional(link, 'nodes', rule.nodeId) }),
  save: ({ health }, rule, id) => health.rules.save({ ...rule, id }),
});

export const categories = section({
  kind: 'categories',
  schema: categoryDraft.omit({ id: true }),
  // By name, since those that a data folder starts with are older than any that it is given.
  list: ({ availability }) => [...availability.categories.all].sort((a, b) => a.name.localeCompare(b.name, 'en')),
  nameOf,
  save: ({ availability }, category, id) => availability.categories.save({ ...category, id }),
  remove: ({ availability }, id) => availability.categories.delete(id),
});

export const subscribers = section({
  kind: 'subscribers',
  schema: subscriberDraft.omit({ id: true, password: true }),
  list: ({ availability }) => availability.subscribers.list().filter(({ byEvent }) => !byEvent),
  nameOf: ({ url }) => url,
  relink: (subscriber, link) => ({
    ...subscriber,
    categoryId: linkOptional(link, 'categories', subscriber.categoryId),
  }),
  save: ({ availability }, subscriber, id) => availability.subscribers.save({ ...subscriber, id }),
  secretsOf: ({ url, user }) => (user ? [`the password of the availability subscriber ${url}`] : []),
});
