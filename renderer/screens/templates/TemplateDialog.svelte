<script lang="ts">
  import { untrack } from 'svelte';
  import { templateScope, type Template } from '#shared/api/templates.ts';
  import { MINUTE } from '#shared/duration.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import NodeField from '#renderer/components/form/NodeField.svelte';
  import PollIntervalField from '#renderer/components/form/PollIntervalField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import RowList from '#renderer/screens/node/monitors/RowList.svelte';
  import { ServiceForm } from '#renderer/screens/node/monitors/service-form.svelte.ts';
  import ServiceFields from '#renderer/screens/node/monitors/ServiceFields.svelte';
  import TestButton from '#renderer/screens/node/monitors/TestButton.svelte';
  import TestOutcome from '#renderer/screens/node/monitors/TestOutcome.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import ScopeFields from './ScopeFields.svelte';

  let { template }: { template?: Template } = $props();

  const blank = {
    name: '',
    reach: 'by-hand',
    scope: templateScope.parse({}),
    precedence: 0,
    downtime: [],
  } satisfies Partial<Template>;
  const form = untrack(() => new ServiceForm(template?.service));
  const draft: Pick<Template, keyof typeof blank> = $state(untrack(() => $state.snapshot(template) ?? blank));
  let trialNodeId = $state<number | null>(null);
  const trialAddress = $derived((trialNodeId && nodes.get(trialNodeId)?.addresses[0]) || '');

  function nextStep(): Template['downtime'][number] {
    const last = draft.downtime.at(-1);
    return last
      ? { ...last, afterMs: Math.max(5 * MINUTE, last.afterMs * 12) }
      : { afterMs: 0, intervalMs: MINUTE / 2 };
  }

  const save = () =>
    engine.call('templates.save', { ...draft, name: draft.name.trim() || form.draft.name, service: form.draft });
</script>

<FormDialog
  title={template ? `Edit the template ${template.name}` : 'Add a service template'}
  description={template && 'Saving changes every service that follows it.'}
  width={form.entry.wide ? 860 : 720}
  submitLabel={template ? 'Save' : 'Add template'}
  onsubmit={save}
>
  <ServiceFields {form} stored={template?.service} nameLabel="Service name">
    <TextField label="Template name" placeholder={form.draft.name} maxlength={100} bind:value={draft.name} />
  </ServiceFields>
  <RowList noun="downtime step" blank={nextStep} bind:rows={draft.downtime}>
    {#snippet row(step, name)}
      <span class="muted">Once down for</span>
      <div class="grow"><DurationField label="Start of {name}" hideLabel bind:value={step.afterMs} /></div>
      <span class="muted">poll every</span>
      <div class="grow"><PollIntervalField label="Polling in {name}" hideLabel bind:value={step.intervalMs} /></div>
    {/snippet}
  </RowList>
  <div class="scope stack">
    <ScopeFields
      id={template?.id}
      serviceName={form.draft.name}
      bind:reach={draft.reach}
      bind:scope={draft.scope}
      bind:precedence={draft.precedence}
    />
  </div>

  {#snippet aside(formId)}
    <div class="trial">
      <NodeField label="Node to try it on" hideLabel none="Choose a node to try it on" bind:value={trialNodeId} />
    </div>
    <TestButton {form} {formId} host={trialAddress} nodeId={trialNodeId ?? undefined} />
  {/snippet}
  {#snippet result()}<TestOutcome {form} />{/snippet}
</FormDialog>

<style>
  .scope {
    gap: var(--space-3);
    padding-top: var(--space-4);
    border-top: 1px solid var(--border);
  }
  .trial {
    width: 220px;
  }
</style>
