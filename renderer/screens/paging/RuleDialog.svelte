<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '#shared/errors.ts';
  import { UEI } from '#shared/events/uei.ts';
  import type { Policy } from '#shared/paging/policy.ts';
  import type { PagingRule } from '#shared/paging/rule.ts';
  import { parseRule } from '#shared/rules/rule.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TagsField from '#renderer/components/form/TagsField.svelte';
  import TextArea from '#renderer/components/form/TextArea.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { severityFloors } from '#renderer/screens/events/severity.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import RuleField from '../identity/RuleField.svelte';

  let { rule, policies }: { rule?: PagingRule; policies: Policy[] } = $props();

  const availability = new Query('availability.categories');
  const blank = (): Omit<PagingRule, 'id'> => ({
    name: '',
    enabled: true,
    policyId: policies[0]?.id ?? 0,
    minSeverity: 'minor',
    tags: [],
    categoryId: null,
    ueis: [],
    filter: '',
    subject: '',
    text: '',
  });
  const form = $state(untrack(() => ({ ...(rule ?? blank()) })));

  const asChoices = (items: { id: number; name: string }[]) =>
    items.map(({ id, name }) => ({ value: id, label: name }));
  const severities = [{ value: null, label: 'Any' }, ...severityFloors];
  const filterError = $derived.by(() => {
    try {
      parseRule(form.filter);
      return null;
    } catch (error) {
      return messageOf(error);
    }
  });
</script>

<FormDialog
  title={rule ? `Edit ${rule.name}` : 'Add a rule'}
  description="An alarm must pass every condition. Leave one empty to let all alarms pass it. Open alarms that nobody has acknowledged are paged for too."
  width={660}
  onsubmit={() => engine.call('paging.saveRule', form)}
>
  <div class="columns">
    <TextField label="Name" required maxlength={100} bind:value={form.name} />
    <SelectField label="Policy" choices={asChoices(policies)} bind:value={form.policyId} />
  </div>
  <div class="columns">
    <SelectField label="Severity" choices={severities} bind:value={form.minSeverity} />
    <SelectField
      label="Category"
      choices={[{ value: null, label: 'Any' }, ...asChoices(availability.value?.categories ?? [])]}
      bind:value={form.categoryId}
    />
  </div>
  <TagsField label="Nodes with any of these tags" bind:value={form.tags} />
  <TagsField
    label="Any of these UEIs"
    hint="One that ends in * is a prefix."
    offered={[UEI.nodeDown, UEI.nodeLostService]}
    bind:value={form.ueis}
  />
  <RuleField
    label="Filter"
    hint="As in OpenNMS, and in the rule of an availability category."
    placeholder="IPADDR IPLIKE 10.1-4.*.* & nodeRole == 'switch'"
    error={filterError}
    bind:value={form.filter}
  />
  <details open={Boolean(rule?.subject || rule?.text)}>
    <summary class="muted">Wording</summary>
    <div class="stack">
      <TextField label="Subject" placeholder="%severity%: %logmsg%" maxlength={500} bind:value={form.subject} />
      <TextArea
        label="Text ahead of the alarm's facts"
        hint="Both take %nodelabel%, %interface%, %service%, %severity%, %logmsg%, %uei%, %time% and %noticeid%."
        rows={3}
        bind:value={form.text}
      />
    </div>
  </details>
  <Checkbox label="Switched on" bind:checked={form.enabled} />
</FormDialog>

<style>
  summary {
    cursor: pointer;
  }
  details .stack {
    margin-top: var(--space-3);
  }
</style>
