<script lang="ts">
  import CodeXml from '@lucide/svelte/icons/code-xml';
  import Plus from '@lucide/svelte/icons/plus';
  import { MAX_PAGES, pageFields, type PageSequenceConfig } from '#shared/monitors/page-sequence.ts';
  import Button from '#renderer/components/Button.svelte';
  import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { getTakeSettings } from '../form-context.ts';
  import PasteXmlDialog from './PasteXmlDialog.svelte';
  import StepCard from './StepCard.svelte';

  let { config = $bindable() }: { config: PageSequenceConfig } = $props();
  const takeSettings = getTakeSettings();
  let openIndex = $state<number | null>(config.pages.length === 1 ? 0 : null);
  let notes = $state.raw<string[]>([]);

  /** A new step goes to the same server as the last. */
  function addStep(): void {
    const blank = pageFields.parse({});
    const { scheme, host, port, virtualHost, family, verifyCertificate, httpVersion } = config.pages.at(-1) ?? blank;
    config.pages.push({ ...blank, scheme, host, port, virtualHost, family, verifyCertificate, httpVersion });
    openIndex = config.pages.length - 1;
  }

  function move(from: number, to: number): void {
    config.pages.splice(to, 0, ...config.pages.splice(from, 1));
    openIndex = openIndex === from ? to : openIndex === to ? from : openIndex;
  }

  function remove(index: number): void {
    config.pages.splice(index, 1);
    openIndex = null;
  }

  const paste = () =>
    openDialog(PasteXmlDialog, {
      onread({ notes: remarks, ...settings }) {
        takeSettings(settings);
        notes = remarks;
        openIndex = null;
      },
    });
</script>

<ol class="stack tight" aria-label="Steps">
  {#each config.pages as step, index (step)}
    <StepCard
      {index}
      count={config.pages.length}
      bind:step={() => step, (changed) => (config.pages[index] = changed)}
      bind:open={() => openIndex === index, (isOpen) => (openIndex = isOpen ? index : null)}
      onmove={(to) => move(index, to)}
      onremove={() => remove(index)}
    />
  {/each}
</ol>
<div class="row">
  <Button small icon={Plus} disabled={config.pages.length >= MAX_PAGES} onclick={addStep}>Add a step</Button>
  <Button small icon={CodeXml} onclick={paste}>Paste XML</Button>
</div>
{#each notes as note (note)}<Notice tone="warning">{note}</Notice>{/each}
<div class="options columns">
  <NumberField label="Retries of the whole sequence" min={0} max={10} bind:value={config.sequenceRetries} />
  <Checkbox label="Space retries out" hint="One time-out from start to start." bind:checked={config.strictTimeout} />
  <Checkbox
    label="Use the system's proxy"
    hint="From http_proxy and https_proxy."
    bind:checked={config.useSystemProxy}
  />
</div>

<style>
  .options {
    align-items: end;
  }
</style>
