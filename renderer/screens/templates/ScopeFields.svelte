<!-- @component Whom a template serves, with a count of those it chooses as it stands. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Template, TemplateScope } from '#shared/api/templates.ts';
  import { splitTargets } from '#shared/targets.ts';
  import { countOf } from '#shared/text.ts';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TagsField from '#renderer/components/form/TagsField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import RuleField from '../identity/RuleField.svelte';

  interface Props {
    id?: number;
    serviceName: string;
    reach: Template['reach'];
    scope: TemplateScope;
    precedence: number;
  }

  let { id, serviceName, reach = $bindable(), scope = $bindable(), precedence = $bindable() }: Props = $props();
  const typed = $state(untrack(() => ({ include: scope.include.join(', '), exclude: scope.exclude.join(', ') })));
  const preview = new Query('templates.preview', () => ({ id, serviceName, reach, scope: $state.snapshot(scope) }), {
    keepPrevious: true,
  });

  function setRanges(list: keyof typeof typed, text: string): void {
    typed[list] = text;
    scope[list] = splitTargets(text);
  }
</script>

<SelectField
  label="Serves"
  choices={[
    { value: 'by-hand', label: 'The nodes that it is applied to by hand' },
    { value: 'matching-nodes', label: 'Every matching node, adding the service to it' },
    { value: 'matching-services', label: `Matching nodes that have a service named ${serviceName}` },
  ]}
  bind:value={reach}
/>
{#if reach !== 'by-hand'}
  <div class="columns">
    <TagsField label="With one of the tags" bind:value={scope.tags} />
    <RuleField label="Filter rule" placeholder="nodeLabel LIKE 'web-%' & isHTTPS" bind:value={scope.rule} />
  </div>
  <div class="columns">
    <TextField
      label="In the ranges"
      mono
      placeholder="Any address"
      bind:value={() => typed.include, (text) => setRanges('include', text)}
    />
    <TextField
      label="Except"
      mono
      placeholder="10.0.0.1-9"
      bind:value={() => typed.exclude, (text) => setRanges('exclude', text)}
    />
    <NumberField label="Precedence" hint="Where templates overlap, the highest wins." bind:value={precedence} />
  </div>
  <p role="status" class="small" class:muted={!preview.error} class:toned={preview.error} data-tone="down">
    {#if preview.error}
      {preview.error}
    {:else if preview.value}
      {@const { count, labels } = preview.value}
      Matches {countOf(count, 'node')}{count > 0 ? `: ${labels.join(', ')}` : ''}{count > labels.length ? '…' : '.'}
    {/if}
  </p>
{/if}
