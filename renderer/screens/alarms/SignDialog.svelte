<!-- @component Acknowledges or clears alarms, with a note. -->
<script lang="ts">
  import { countOf } from '#shared/text.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { rememberedName, rememberName } from './signature.ts';

  const wording = {
    'alarms.acknowledge': ['Acknowledge', 'This tells others that someone is on it, and stops its pages.'],
    'alarms.clear': [
      'Clear',
      'What is listed behind it is cleared too. An outage or a threshold raises no new alarm until it comes back or gets worse.',
    ],
  } as const;

  let { ids, call }: { ids: number[]; call: keyof typeof wording } = $props();
  const [verb, description] = $derived(wording[call]);
  let note = $state('');
  let by = $state(rememberedName() ?? '');

  async function submit(): Promise<void> {
    await engine.call(call, { ids, note, by: by.trim() || undefined });
    rememberName(by);
  }
</script>

<FormDialog title="{verb} {countOf(ids.length, 'alarm')}" {description} submitLabel={verb} onsubmit={submit}>
  <TextField label="Note" placeholder="Optional" maxlength={2000} bind:value={note} />
  <TextField
    label="Your name"
    placeholder="Optional"
    hint="This window remembers it."
    maxlength={100}
    bind:value={by}
  />
</FormDialog>
