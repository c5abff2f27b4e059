<script lang="ts">
  import Send from '@lucide/svelte/icons/send';
  import { untrack } from 'svelte';
  import { blankSecrets, type Channel, type ChannelKind } from '#shared/paging/channel.ts';
  import Button from '#renderer/components/Button.svelte';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Task } from '#renderer/state/task.svelte.ts';
  import { lookOf } from './channel-kinds.ts';
  import type { ChannelForm } from './forms/form.ts';

  let { kind, channel }: { kind: ChannelKind; channel?: Channel } = $props();
  const look = $derived(lookOf(kind));
  let name = $state(untrack(() => channel?.name ?? look.title));
  const form: ChannelForm<ChannelKind> = $state(
    untrack(() => ({
      config: { ...(channel?.config ?? look.blank) },
      secrets: blankSecrets(),
      stored: channel?.storedSecrets ?? [],
      testAddress: '',
    })),
  );
  const draft = $derived({
    id: channel?.id,
    name,
    config: form.config,
    secrets: Object.fromEntries(Object.entries(form.secrets).filter(([, typed]) => typed)),
  });
  const test = new Task();

  function sendTest(formId: string): void {
    if (!document.forms.namedItem(formId)?.reportValidity()) return;
    void test.run((signal) =>
      engine.call('channels.test', { ...draft, to: form.testAddress || undefined }, { signal }),
    );
  }

  // A test speaks only for what was tested.
  $effect(() => {
    void JSON.stringify(draft);
    test.reset();
  });
</script>

<FormDialog
  title={channel ? `Edit ${channel.name}` : `Add a channel: ${look.title}`}
  width={600}
  onsubmit={() => engine.call('channels.save', draft)}
>
  <TextField label="Name" required maxlength={100} bind:value={name} />
  <look.form {form} />
  {#snippet aside(formId)}
    <Button icon={Send} busy={test.running} onclick={() => sendTest(formId)}>Send a test</Button>
  {/snippet}
  {#snippet result()}
    {#if test.error}<Notice tone="down">{test.error}</Notice>{:else if test.result === null}<Notice tone="up">
        The test was sent.
      </Notice>{/if}
  {/snippet}
</FormDialog>
