<script lang="ts">
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import TextArea from '#renderer/components/form/TextArea.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import type { ServiceSettings } from '../form-context.ts';

  let { onread }: { onread: (read: Partial<ServiceSettings> & { notes: string[] }) => void } = $props();
  let xml = $state('');
</script>

<FormDialog
  title="Paste a page sequence"
  description="A <page-sequence> from OpenNMS, or the <service> around one."
  width={720}
  submitLabel="Replace the steps"
  onsubmit={async () => onread(await engine.call('pageSequences.read', { xml }))}
>
  <TextArea label="XML" mono required rows={16} bind:value={xml} />
</FormDialog>
