<!-- @component Stands where a form's Save button would. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import { READ_ONLY_REASON } from './access.ts';
</script>

<span class="row muted" title={READ_ONLY_REASON}><Eye />Read-only</span>

<style>
  span {
    flex: none;
    padding-right: var(--space-2);
  }
</style>
