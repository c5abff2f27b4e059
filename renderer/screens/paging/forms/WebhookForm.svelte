<script lang="ts">
  import SecretField from '#renderer/components/form/SecretField.svelte';
  import type { FormProps } from './form.ts';

  let { form = $bindable() }: FormProps<'webhook'> = $props();
</script>

<SecretField
  label="URL"
  hint="It is sent JSON by POST: id, kind, title, text, severity, alarms and what is behind them."
  stored={form.stored.includes('url')}
  bind:value={form.secrets.url}
/>
<SecretField
  label="Authorization header"
  hint="If the server wants one, such as Bearer and a token. Enter it again with a new URL."
  required={false}
  stored={form.stored.includes('authorization')}
  bind:value={form.secrets.authorization}
/>
