import { groupDraft, personDraft } from '#shared/on-call/people.ts';
import { scheduleDraft } from '#shared/on-call/schedule.ts';
import { channelDraft } from '#shared/paging/channel.ts';
import { policyDraft } from '#shared/paging/policy.ts';
import { pagingRuleDraft } from '#shared/paging/rule.ts';
import { secretsRequiredBy } from '../../../4-alerting/channels/channels.ts';
import { linkOptional, nameOf, section } from './section.ts';

export const people = section({
  kind: 'users',
  schema: personDraft.omit({ id: true }),
  list: ({ onCall }) => onCall.people.all,
  nameOf: ({ userId }) => userId,
  save: ({ onCall }, person, id) => onCall.people.save({ ...person, id }).id,
});

export const groups = section({
  kind: 'groups',
  schema: groupDraft.omit({ id: true }),
  list: ({ onCall }) => onCall.groups.all,
  nameOf,
  relink: (group, link) => ({ ...group, memberIds: group.memberIds.map((id) => link('users', id)) }),
  save: ({ onCall }, group, id) => onCall.groups.save({ ...group, id }).id,
});

export const schedules = section({
  kind: 'schedules',
  schema: scheduleDraft.omit({ id: true, revision: true }),
  list: ({ onCall }) => onCall.schedules.all,
  nameOf,
  relink: ({ rotations, shifts, overrides, fallbackId, ...schedule }, link) => ({
    ...schedule,
    rotations: rotations.map((each) => ({ ...each, personIds: each.personIds.map((id) => link('users', id)) })),
    shifts: shifts.map((each) => ({ ...each, personId: link('users', each.personId) })),
    overrides: overrides.map((each) => ({
      ...each,
      personId: link('users', each.personId),
      replacesId: linkOptional(link, 'users', each.replacesId),
    })),
    fallbackId: linkOptional(link, 'users', fallbackId),
  }),
  save: ({ onCall }, schedule, id) => onCall.schedules.save({ ...schedule, id }).id,
});

export const channels = section({
  kind: 'channels',
  schema: channelDraft.pick({ name: true, config: true }),
  list: ({ paging }) => paging.channels.list(),
  nameOf,
  save: ({ paging }, channel, id) => paging.channels.saveWithoutSecrets({ ...channel, id }),
  secretsOf: ({ name, config }) => (secretsRequiredBy(config)[0] ? [`the secrets of the channel "${name}"`] : []),
});

const targetKinds = { person: 'users', group: 'groups', schedule: 'schedules', channel: 'channels' } as const;

export const policies = section({
  kind: 'escalationPolicies',
  schema: policyDraft.omit({ id: true }),
  list: ({ paging }) => paging.policies.all,
  nameOf,
  relink: (policy, link) => ({
    ...policy,
    steps: policy.steps.map((step) => ({
      ...step,
      targets: step.targets.map((each) =>
        each.kind === 'address' ? each : { ...each, id: link(targetKinds[each.kind], each.id) },
      ),
    })),
  }),
  save: ({ paging }, policy, id) => paging.policies.savePolicy({ ...policy, id }),
});

export const pagingRules = section({
  kind: 'notificationRules',
  schema: pagingRuleDraft.omit({ id: true }),
  // A rule whose category has been deleted chooses no alarm, just as if it were off.
  list: ({ paging, availability }) =>
    paging.policies.rules.map((rule) =>
      rule.categoryId === null || availability.categories.find(rule.categoryId)
        ? rule
        : { ...rule, enabled: false, categoryId: null },
    ),
  nameOf,
  relink: (rule, link) => ({
    ...rule,
    policyId: link('escalationPolicies', rule.policyId),
    categoryId: linkOptional(link, 'categories', rule.categoryId),
  }),
  save: ({ paging }, rule, id) => paging.policies.saveRule({ ...rule, id }),
});
