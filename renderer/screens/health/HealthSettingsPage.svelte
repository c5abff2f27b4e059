<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { formatDuration } from '#shared/duration.ts';
  import { figureKinds, partKindNames } from '#shared/figures/kinds.ts';
  import { defaultsOf } from '#shared/health/defaults.ts';
  import { describeScope, type HealthRule } from '#shared/health/rule.ts';
  import { capitalised } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import LoadedLines from '#renderer/components/LoadedLines.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { deleteRule, editRule } from './actions.ts';
  import AlarmsOffNotice from './AlarmsOffNotice.svelte';
  import { describeLimits } from './parts.ts';

  const rules = new Query('health.rules', undefined, { refreshOn: ['health.changed'] });
  const unwell = new Query('health.unwell', () => ({ limit: 1 }), { refreshOn: ['health.changed'] });

  const lasting = (lastsMs: number | null | undefined) => (lastsMs ? `for ${formatDuration(lastsMs)}` : '');
  const sentenceOf = (clauses: unknown[]) => capitalised(clauses.filter(Boolean).join(', '));

  const effectOf = ({ kind, limits, lastsMs, severity }: HealthRule) =>
    sentenceOf([
      kind && describeLimits(limits, kind),
      lastsMs === 0 ? 'at once' : lasting(lastsMs),
      severity && (severity === 'none' ? 'no alarm' : `a ${severity} alarm when critical`),
    ]);

  const usual = partKindNames.flatMap((kind) =>
    (defaultsOf(kind).cases ?? []).map(({ title, limits }) => ({
      title: [figureKinds[kind].label, title].filter(Boolean).join(', '),
      text: sentenceOf([describeLimits(limits, kind), lasting(defaultsOf(kind).lastsMs)]),
    })),
  );
</script>

{#if unwell.value?.alarmsOff}<AlarmsOffNotice subject="Some nodes are" />{/if}
<Card title="Health rules" hint="Limits and alarms for parts, by tag, node, kind or name." flush>
  {#snippet actions()}<Button small icon={Plus} onclick={() => editRule()}>Add a rule</Button>{/snippet}
  <LoadedLines query={rules}>
    {#snippet line(rule)}
      <li>
        <div class="grow">
          <div class="row wrap">
            <span class="medium truncate">{describeScope(rule)}</span>
            {#if rule.nodeId !== null}<span class="muted">on</span><NodeLink id={rule.nodeId} />{/if}
            {#each rule.tags as tag (tag)}<Badge>{tag}</Badge>{/each}
          </div>
          <p class="muted small">{effectOf(rule)}</p>
        </div>
        <EditDeleteButtons
          name="the rule for {describeScope(rule)}"
          onedit={() => editRule(rule)}
          ondelete={() => attempt(() => deleteRule(rule))}
        />
      </li>
    {/snippet}
    {#snippet empty()}
      <EmptyState
        title="No rules"
        text="Each part is judged by its device's own state and limits, or else by the usual limits."
      />
    {/snippet}
  </LoadedLines>
</Card>
<Card title="The usual limits" hint="For parts whose device gives none." flush>
  <ul class="lines">
    {#each usual as { title, text } (title)}
      <li><span class="kind">{title}</span><span class="grow muted">{text}</span></li>
    {/each}
  </ul>
</Card>

<style>
  .kind {
    flex: 0 0 36%;
  }
</style>
