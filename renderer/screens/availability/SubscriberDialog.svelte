<script lang="ts">
  import { untrack } from 'svelte';
  import type { Subscriber } from '#shared/api/availability.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import SecretField from '#renderer/components/form/SecretField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { categoriesQuery } from './queries.ts';

  let { subscriber }: { subscriber?: Subscriber } = $props();

  const figures = categoriesQuery();
  const blank: Pick<Subscriber, 'url' | 'format' | 'categoryId' | 'user'> = {
    url: '',
    format: 'json',
    categoryId: null,
    user: '',
  };
  const form = $state(untrack(() => ({ ...blank, ...subscriber, password: '' })));
  const formats = [
    { value: 'json', label: 'JSON' },
    { value: 'xml', label: "OpenNMS's XML" },
  ] as const;
  const categoryChoices = $derived([
    { value: null, label: 'All categories' },
    ...(figures.value?.categories ?? []).map(({ id, name }) => ({ value: id, label: name })),
  ]);
</script>

<FormDialog
  title={subscriber ? 'Edit the subscriber' : 'Add a subscriber'}
  submitLabel="Save and send"
  width={520}
  onsubmit={() => engine.call('subscribers.save', form)}
>
  <TextField
    label="URL"
    type="url"
    pattern="https?://.+"
    title="It starts with https:// or http://"
    required
    mono
    placeholder="https://"
    bind:value={form.url}
  />
  <div class="columns">
    <SelectField label="Category" choices={categoryChoices} bind:value={form.categoryId} />
    <SelectField label="Format" choices={formats} bind:value={form.format} />
  </div>
  <div class="columns">
    <TextField label="User" hint="For Basic authentication." bind:value={form.user} />
    <SecretField
      label="Password"
      required={false}
      stored={subscriber?.hasPassword ?? false}
      bind:value={form.password}
    />
  </div>
</FormDialog>
