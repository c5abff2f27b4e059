<script lang="ts">
  import { untrack } from 'svelte';
  import { getCloseDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import Modal from '#renderer/components/dialog/Modal.svelte';
  import Picker from '#renderer/components/Picker.svelte';
  import { searchSources } from '#renderer/registry/search.ts';
  import type { SearchEntry } from '#renderer/registry/types.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';

  const close = getCloseDialog();
  let text = $state('');
  /** By source, and undefined until that has answered. */
  let found = $state.raw<(SearchEntry[] | undefined)[]>([]);

  const entries = $derived(
    searchSources.reduce((earlier: SearchEntry[], { fallback }, index) => {
      const isNew = ({ label }: SearchEntry) => !fallback || earlier.every((entry) => entry.label !== label);
      return [...earlier, ...(found[index] ?? []).filter(isNew)];
    }, []),
  );

  // Only typing searches again, so that live changes never move an entry from under the user's finger.
  $effect(() => {
    const typed = text.trim();
    const controller = new AbortController();
    found = searchSources.map(() => undefined);
    untrack(() =>
      searchSources.forEach(async ({ group, find }, index) => {
        // A source that fails, as when the engine is away, leaves the others to answer.
        const answer = await Promise.resolve(find(typed, controller.signal)).catch(() => []);
        const grouped = answer.map((entry) => ({ ...entry, group }));
        if (!controller.signal.aborted) found = found.with(index, grouped);
      }),
    );
    return () => controller.abort();
  });

  function pick(entry: SearchEntry): void {
    close();
    void attempt(entry.run);
  }
</script>

<Modal label="Search" width={580} light>
  <Picker
    tall
    label="Search nodes, screens and actions"
    bind:text
    {entries}
    searching={found.includes(undefined)}
    onpick={pick}
  />
</Modal>
