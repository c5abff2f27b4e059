<script lang="ts">
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import BookmarkMinus from '@lucide/svelte/icons/bookmark-minus';
  import BookmarkPlus from '@lucide/svelte/icons/bookmark-plus';
  import Button from '#renderer/components/Button.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { addBookmark } from './actions.ts';
  import { browser } from './browser.svelte.ts';
  import { operations } from './operations.ts';

  const bookmarks = new Query('mibs.bookmarks', undefined, { refreshOn: ['mibs.bookmarksChanged'] });

  function bookmarkActions(): Action[] {
    const all = bookmarks.value ?? [];
    const marked = all.find(({ oid }) => oid === browser.selection?.oid);
    const edit: Action = marked
      ? {
          label: `Remove the bookmark ${marked.name}`,
          icon: BookmarkMinus,
          writes: true,
          run: () => engine.call('mibs.deleteBookmark', { oid: marked.oid }),
        }
      : {
          label: `Bookmark ${browser.text}`,
          icon: BookmarkPlus,
          writes: true,
          run: () => browser.current().then(({ oid, name }) => addBookmark(oid, name)),
        };
    const listed = all.map(({ oid, name }, index) => ({
      label: name,
      icon: Bookmark,
      startsGroup: index === 0,
      run: () => go(oid),
    }));
    return [edit, ...listed];
  }

  /** Without a target there is nothing to read, but the object can still be looked at. */
  async function go(text: string): Promise<void> {
    if (text !== browser.selection?.name) await browser.select(text);
    if (browser.target.saved || browser.target.text) await browser.run();
  }
</script>

<div class="row wrap">
  <div class="oid">
    <TextField
      label="OID or name"
      hideLabel
      mono
      placeholder="OID or name, such as ifTable"
      bind:value={browser.text}
      onkeydown={(event) => event.key === 'Enter' && attempt(() => go(browser.text))}
    />
    <MenuButton icon={Bookmark} label="Bookmarks" actions={bookmarkActions()} />
  </div>
  <div class="row operations" role="group" aria-label="Operations">
    {#each operations() as { label, disabled, writes, run } (label)}
      <Button variant={label === 'Walk' ? 'primary' : 'plain'} {disabled} {writes} onclick={() => attempt(run)}>
        {label}
      </Button>
    {/each}
  </div>
</div>

<style>
  .oid {
    display: grid;
    flex: 1 1 240px;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--space-2);
  }
  .operations {
    gap: var(--space-1);
  }
</style>
