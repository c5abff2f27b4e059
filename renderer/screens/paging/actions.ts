import BellRing from '@lucide/svelte/icons/bell-ring';
import Funnel from '@lucide/svelte/icons/funnel';
import ListOrdered from '@lucide/svelte/icons/list-ordered';
import Send from '@lucide/svelte/icons/send';
import type { Channel, ChannelKind } from '#shared/paging/channel.ts';
import type { Policy } from '#shared/paging/policy.ts';
import type { PagingRule } from '#shared/paging/rule.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { onScreen, router } from '#renderer/state/router.svelte.ts';

const ChannelDialog = lazy(() => import('./ChannelDialog.svelte'));
const ChannelKindDialog = lazy(() => import('./ChannelKindDialog.svelte'));
const PolicyDialog = lazy(() => import('./PolicyDialog.svelte'));
const RuleDialog = lazy(() => import('./RuleDialog.svelte'));

export const editChannel = (kind: ChannelKind, channel?: Channel) => openDialog(ChannelDialog, { kind, channel });
export const editPolicy = (policy?: Policy) => openDialog(PolicyDialog, { policy });

/** A rule needs a policy, so where there is none, that is asked for first. */
export async function editRule(rule?: PagingRule): Promise<void> {
  let policies = await engine.call('paging.policies');
  if (policies.length === 0) {
    await editPolicy();
    policies = await engine.call('paging.policies');
  }
  if (policies.length > 0) await openDialog(RuleDialog, { rule, policies });
}

export const askWho = (node?: number): Action => ({
  label: 'Who would be paged?',
  icon: BellRing,
  run: () => router.go('/on-call/who', { node }),
});

const chooseChannel = () => openDialog(ChannelKindDialog, { onchoose: editChannel });

export const pagingCommands = (): Action[] => [
  { label: 'Add an escalation policy', icon: ListOrdered, writes: true, run: onScreen('/on-call/paging', editPolicy) },
  { label: 'Add a paging rule', icon: Funnel, writes: true, run: onScreen('/on-call/paging', editRule) },
  { label: 'Add a channel', icon: Send, writes: true, run: onScreen('/settings/channels', chooseChannel) },
];
