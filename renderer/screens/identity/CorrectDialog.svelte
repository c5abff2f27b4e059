<!-- @component Corrects what one node is, given its `detail`, or what many are. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import { identityFields, MAX_FACT_LENGTH } from '#shared/devices/identity.ts';
  import { fieldNames, type IdentityField } from '#shared/devices/names.ts';
  import { canonicalMac } from '#shared/devices/mac.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import { getCloseDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { nameOf, type NodeRef } from '../nodes/node-ref.ts';
  import { factText, roleChoices } from './words.ts';

  /** Typed for a fact that was detected wrongly, and is not known. */
  const NOT_KNOWN = '-';

  let { nodes, detail }: { nodes: NodeRef[]; detail?: NodeDetail } = $props();
  const close = getCloseDialog();
  const typedAtFirst = untrack(() => {
    const typed = (correction?: string) => (correction === '' ? NOT_KNOWN : (correction ?? ''));
    const entries = identityFields.map((field) => [field, typed(detail?.corrections[field])]);
    return Object.fromEntries(entries) as Record<IdentityField, string>;
  });
  const form = $state({ ...typedAtFirst });
  const changed = $derived(identityFields.filter((field) => form[field].trim() !== typedAtFirst[field]));
  const isMacWrong = $derived(!['', NOT_KNOWN].includes(form.mac.trim()) && !canonicalMac(form.mac.trim()));

  function fallbackOf(field: IdentityField): string {
    const detected = detail?.detected[field];
    return detected ? factText(field, detected.value) : detail ? 'Not detected' : 'As it is';
  }

  function send(fields: readonly IdentityField[], correctionOf: (typed: string) => string | null) {
    const corrections = Object.fromEntries(fields.map((field) => [field, correctionOf(form[field].trim())]));
    return engine.call('nodes.edit', { ids: nodes.map(({ id }) => id), corrections });
  }
</script>

{#snippet text(field: IdentityField, error?: string)}
  <TextField
    label={fieldNames[field]}
    placeholder={fallbackOf(field)}
    maxlength={MAX_FACT_LENGTH}
    mono={field === 'mac' || field === 'serial'}
    {error}
    bind:value={form[field]}
  />
{/snippet}

<FormDialog
  title="Correct {nameOf(nodes)}"
  description="What you enter wins over what is detected, and survives rescans. {detail
    ? 'Empty a field to go back to what was detected'
    : 'Empty fields stay as they are'}; a hyphen means “not known”."
  width={560}
  ready={changed.length > 0}
  onsubmit={() => send(changed, (typed) => (typed === NOT_KNOWN ? '' : typed || null))}
>
  <SelectField
    label="Role"
    choices={[
      { value: '', label: detail?.detected.role ? `As detected: ${fallbackOf('role')}` : fallbackOf('role') },
      ...roleChoices,
      { value: NOT_KNOWN, label: 'None of these' },
    ]}
    bind:value={form.role}
  />
  <div class="columns">{@render text('vendor')}{@render text('model')}</div>
  <div class="columns">{@render text('os')}{@render text('version')}</div>
  {#if detail}
    <div class="columns">
      {@render text('serial')}{@render text('mac', isMacWrong ? 'Enter it as 00:1b:54:0a:2c:01.' : undefined)}
    </div>
  {/if}
  {#snippet aside()}
    {#if !detail || Object.keys(detail.corrections).length > 0}
      <AttemptButton writes run={() => send(identityFields, () => null).then(() => close())}>
        Take back all corrections
      </AttemptButton>
    {/if}
  {/snippet}
</FormDialog>
