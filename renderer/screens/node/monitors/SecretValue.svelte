<!-- @component A value that the engine may hold as a secret. Until something is typed, the stored one is kept. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Secret } from '#shared/monitors/fields.ts';
  import { MISSING_SECRET } from '#shared/monitors/secrets.ts';
  import Button from '#renderer/components/Button.svelte';
  import type { FieldProps } from '#renderer/components/form/field.ts';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { getIsStray } from './form-context.ts';

  interface Props extends FieldProps {
    value: Secret;
    hidden?: boolean;
    placeholder?: string;
    disabled?: boolean;
  }

  let { value = $bindable(), hidden = true, placeholder, ...field }: Props = $props();
  const isStored = $derived(typeof value !== 'string');
  const isMissing = $derived(typeof value !== 'string' && value.secretId === MISSING_SECRET.secretId);
  const isStray = getIsStray();
  const mustRetype = $derived(isStray(value));
  const storedWords = $derived(isMissing || mustRetype ? 'Enter it again' : 'Stored, unchanged');
</script>

<div class="row tight">
  <div class="grow">
    <TextField
      {...field}
      mono
      type={hidden ? 'password' : 'text'}
      autocomplete={hidden ? 'new-password' : 'off'}
      placeholder={isStored ? storedWords : placeholder}
      required={mustRetype}
      bind:value={() => (typeof value === 'string' ? value : ''), (typed) => (value = typed)}
    />
  </div>
  {#if isStored}<Button variant="quiet" icon={X} label="Clear {field.label}" onclick={() => (value = '')} />{/if}
</div>

<style>
  .row {
    align-items: end;
  }
</style>
