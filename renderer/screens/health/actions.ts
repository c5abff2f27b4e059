import BellOff from '@lucide/svelte/icons/bell-off';
import BellRing from '@lucide/svelte/icons/bell-ring';
import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
import Trash from '@lucide/svelte/icons/trash';
import type { PartHealth } from '#shared/api/health.ts';
import { faultInRule, healthRuleFields, type HealthRule, type HealthRuleDraft } from '#shared/health/rule.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { toasts } from '#renderer/state/toasts.svelte.ts';

const HealthRuleDialog = lazy(() => import('./HealthRuleDialog.svelte'));

type Draft = HealthRuleDraft & { id?: number };

export const editRule = (rule: Draft = healthRuleFields.parse({}), about?: PartHealth) =>
  openDialog(HealthRuleDialog, { rule, about });

export async function deleteRule({ id, ...draft }: HealthRule): Promise<void> {
  await engine.call('health.deleteRule', { id });
  toasts.show({
    message: 'Deleted the rule.',
    action: { label: 'Undo', run: () => engine.call('health.saveRule', draft) },
  });
}

/** The rule for that part alone: the one that it has, or a new one. */
const ownRule = (rules: readonly HealthRule[], nodeId: number, { kind, part }: PartHealth): Draft =>
  rules.findLast((rule) => rule.nodeId === nodeId && rule.kind === kind && rule.part === part) ??
  healthRuleFields.parse({ nodeId, kind, part });

async function setMuted(nodeId: number, parts: readonly PartHealth[], isMuted: boolean): Promise<void> {
  const rules = await engine.call('health.rules');
  for (const part of parts) {
    const own = ownRule(rules, nodeId, part);
    // Where a wider rule mutes it, its own must say otherwise.
    const rule: Draft = { ...own, severity: isMuted ? 'none' : own.severity === 'none' ? null : 'major' };
    if (rule.id && faultInRule(rule)) await engine.call('health.deleteRule', { id: rule.id });
    else await engine.call('health.saveRule', rule);
  }
}

export function partActions(nodeId: number, parts: PartHealth[]): Action[] {
  const [first, another] = parts;
  const areMuted = parts.every(({ isMuted }) => isMuted);
  const actions: Action[] = [
    {
      label: 'Tune…',
      icon: SlidersHorizontal,
      disabled: another !== undefined,
      run: async () => first && editRule(ownRule(await engine.call('health.rules'), nodeId, first), first),
    },
    {
      label: areMuted ? 'Unmute' : 'Mute',
      icon: areMuted ? BellRing : BellOff,
      run: () => setMuted(nodeId, parts, !areMuted),
    },
  ];
  if (parts.every(({ isMissing }) => isMissing)) {
    const names = parts.map(({ kind, part }) => ({ kind, part }));
    actions.push({ label: 'Forget', icon: Trash, run: () => engine.call('health.forget', { nodeId, parts: names }) });
  }
  return actions.map((action) => ({ ...action, writes: true, prominent: true }));
}
