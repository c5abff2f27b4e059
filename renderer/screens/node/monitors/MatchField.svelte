<!-- @component Text that an answer must hold or, after a `~`, a pattern that it must match. -->
<script lang="ts">
  import { textMatch } from '#shared/monitors/fields.ts';
  import TextField from '#renderer/components/form/TextField.svelte';

  interface Props {
    label: string;
    value: string;
    placeholder?: string;
  }

  let { label, value = $bindable(), placeholder = 'Anything' }: Props = $props();
  const error = $derived(textMatch.safeParse(value).error?.issues[0]?.message);
</script>

<TextField {label} mono {placeholder} hint="Start with ~ for a regular expression." {error} bind:value />
