import { randomUUID } from 'node:crypto';
import type { pagingCalls } from '#shared/api/paging.ts';
import { conflict, unavailable } from '#shared/errors.ts';
import { testMessage } from '#shared/paging/message.ts';
import { inTurns } from '#shared/steps.ts';
import type { Categories } from '../../1-inventory/categories.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Escalations } from './escalations.ts';
import { explainPaging, type ExplainParts } from './explain.ts';
import { whoWouldBePaged, type ForecastParts } from './forecast.ts';

interface Parts extends ForecastParts, ExplainParts {
  escalations: Escalations;
  categories: Categories;
}

export function pagingHandlers(parts: Parts): Handlers<typeof pagingCalls> {
  const { channels, outbox, escalations, categories } = parts;
  const { policies } = parts.rules;
  return {
    'channels.list': () => channels.list(),
    'channels.save': (draft) => ({ id: channels.save(draft) }),
    'channels.delete': ({ id }): undefined => {
      const user = policies.whatNames('channel', id);
      if (user) throw conflict(`${channels.get(id).name} is still in ${user}. Change that first.`);
      channels.delete(id);
    },
    'channels.test': async ({ to = '', ...draft }, { signal }) => {
      const envelope = { address: to, message: testMessage(draft.name), messageId: randomUUID() };
      const delivery = await channels.sendDraft(draft, envelope, signal);
      if (!delivery.sent) throw unavailable(delivery.detail);
    },
    'paging.policies': () => policies.all,
    'paging.savePolicy': (draft) => ({ id: policies.savePolicy(draft) }),
    'paging.deletePolicy': ({ id }) => escalations.deletePolicy(id),
    'paging.rules': () => policies.rules,
    'paging.saveRule': (draft) => {
      if (draft.categoryId !== null) categories.get(draft.categoryId);
      return { id: policies.saveRule(draft) };
    },
    'paging.deleteRule': ({ id }) => policies.deleteRule(id),
    'paging.forecast': (question, { signal }) => inTurns(whoWouldBePaged(parts, question), signal),
    'paging.explain': ({ alarmId }) => explainPaging(parts, alarmId),
    'paging.outbox': () => outbox.list(),
    'paging.retry': ({ ids }) => outbox.retry(ids),
    'paging.shown': ({ messageId }) => channels.desktops.confirm(messageId),
  };
}
