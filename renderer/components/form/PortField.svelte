<!-- @component A TCP or UDP port. With a `usual` one it may be left empty, and is then null. -->
<script lang="ts">
  import NumberField from './NumberField.svelte';

  let { value = $bindable(), usual }: { value: number | null; usual?: number } = $props();
</script>

<NumberField
  label="Port"
  optional={usual !== undefined}
  placeholder={usual?.toString()}
  min={1}
  max={65_535}
  bind:value
/>
