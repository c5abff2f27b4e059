<script lang="ts">
  import { setCloseDialog, setIsLocalDialog, type OpenDialog } from './dialogs.svelte.ts';

  let { dialog }: { dialog: OpenDialog } = $props();
  setCloseDialog(() => dialog.close());
  setIsLocalDialog(() => dialog.local);
</script>

<dialog.component {...dialog.props} />
