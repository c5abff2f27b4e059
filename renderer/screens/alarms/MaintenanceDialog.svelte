<!-- @component Plans maintenance, at first for `nodeIds` and the next hour, or edits a window. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import type { MaintenanceDraft } from '#shared/alarms/maintenance.ts';
  import { localZone } from '#shared/calendar/recurrence.ts';
  import { HOUR } from '#shared/duration.ts';
  import { countOf, truncate } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import NodeField from '#renderer/components/form/NodeField.svelte';
  import RecurrenceFields from '#renderer/components/form/RecurrenceFields.svelte';
  import TagsField from '#renderer/components/form/TagsField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import ZoneField from '#renderer/components/form/ZoneField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { FirstNodes, nodes } from '#renderer/state/nodes.svelte.ts';
  import { toasts } from '#renderer/state/toasts.svelte.ts';
  import { startingNow } from './maintenance-times.ts';

  const MOST_NAMED = 12;

  interface Props {
    window?: MaintenanceDraft;
    nodeIds?: number[];
    /** Where there is one node. */
    nodeLabel?: string;
  }

  let { window: saved, nodeIds = [], nodeLabel }: Props = $props();

  function blank(): MaintenanceDraft {
    const subject = nodeIds.length > 1 ? countOf(nodeIds.length, 'node') : nodeLabel;
    const zone = localZone();
    const name = subject ? `Work on ${subject}`.slice(0, 100) : '';
    return { name, enabled: true, zone, times: [startingNow(HOUR, zone)], nodeIds, tags: [], allNodes: false };
  }

  const form = $state(untrack(() => structuredClone($state.snapshot(saved ?? blank()))));

  const scope = () => (form.allNodes ? {} : { among: { ids: form.nodeIds, tags: form.tags } });
  const inScope = new FirstNodes(scope, 0, { keepPrevious: true });
  const covered = $derived(inScope.total ?? 0);

  async function save(): Promise<void> {
    await engine.call('maintenance.save', form);
    toasts.show({ message: `Saved “${form.name}”.` });
  }
</script>

<FormDialog
  title={saved ? 'Edit maintenance' : 'Plan maintenance'}
  description="Polling goes on, no alarm is raised, and the time is left out of availability. What these nodes cut off is quiet too, unless a rule pages other people for it."
  width={640}
  onsubmit={save}
>
  {#snippet aside()}<span class="muted figures">
      It covers {covered > 0 ? countOf(covered, 'node') : 'no node yet'}.
    </span>{/snippet}
  <div class="columns">
    <TextField label="Name" required maxlength={100} placeholder="Firmware upgrade" bind:value={form.name} />
    <ZoneField bind:value={form.zone} />
  </div>
  {#each form.times as rule, index (index)}
    <RecurrenceFields zone={form.zone} bind:rule={() => rule, (edited) => (form.times[index] = edited)}>
      {#if index === 0}
        <Button
          variant="quiet"
          icon={Plus}
          label="Add another time"
          onclick={() => form.times.push($state.snapshot(rule))}
        />
      {:else}
        <Button variant="quiet" icon={X} label="Remove this time" onclick={() => form.times.splice(index, 1)} />
      {/if}
    </RecurrenceFields>
  {/each}
  <Checkbox label="For every node" bind:checked={form.allNodes} />
  {#if !form.allNodes}
    <div class="columns">
      <div class="stack tight">
        <NodeField
          label="Nodes"
          none="Add a node…"
          exclude={form.nodeIds}
          bind:value={() => null, (id) => id && form.nodeIds.push(id)}
        />
        <div class="row wrap">
          {#each form.nodeIds.slice(0, MOST_NAMED) as id, index (id)}
            {@const label = nodes.get(id)?.label ?? `Node ${id}`}
            <button type="button" aria-label="Remove {label}" onclick={() => form.nodeIds.splice(index, 1)}>
              <Badge title={label}>{truncate(label, 32)} ×</Badge>
            </button>
          {/each}
          {#if form.nodeIds.length > MOST_NAMED}<span class="muted small">
              and {form.nodeIds.length - MOST_NAMED} more
            </span>{/if}
        </div>
      </div>
      <TagsField label="And those with any of these tags" bind:value={form.tags} />
    </div>
  {/if}
</FormDialog>
