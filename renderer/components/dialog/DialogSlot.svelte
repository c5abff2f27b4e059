<script lang="ts">
  import { setCloseDialog, setIsLocalDialog, type OpenDialog } from './dialogs.svelte.ts';

  let { dialog, local }: { dialog: OpenDialog; local: boolean } = $props();
  setCloseDialog(() => dialog.close());
  setIsLocalDialog(() => local);
</script>

<dialog.component {...dialog.props} />
