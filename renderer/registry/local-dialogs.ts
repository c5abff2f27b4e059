import AddOptionDialog from '#renderer/screens/tools/decoder/AddOptionDialog.svelte';
import EditFieldDialog from '#renderer/screens/tools/decoder/EditFieldDialog.svelte';
import PasteDialog from '#renderer/screens/tools/decoder/PasteDialog.svelte';

/** Forms that change only what is in this window. A read-only link can look at the others, but not fill them in. */
export const localDialogs = new Set<unknown>([PasteDialog, EditFieldDialog, AddOptionDialog]);
