<!-- @component Chooses one node out of thousands, by searching. -->
<script lang="ts">
  import { Popover } from 'bits-ui';
  import { NodeSearch } from '#renderer/state/node-search.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import Picker from '../Picker.svelte';
  import Field from './Field.svelte';
  import type { FieldProps } from './field.ts';

  const MOST_LISTED = 50;

  interface Props extends FieldProps {
    value: number | null;
    /** What null is called. */
    none?: string;
    exclude?: readonly number[];
  }

  let { value = $bindable(), none = 'None', exclude = [], ...field }: Props = $props();
  let open = $state(false);
  let text = $state('');

  const search = new NodeSearch(() => (open ? { text, limit: MOST_LISTED, exclude: [...exclude] } : null));
  const entries = $derived([...(text ? [] : [{ id: null, label: none }]), ...search.entries]);

  function pick({ id }: { id: number | null }): void {
    value = id;
    [open, text] = [false, ''];
  }
</script>

<Field {...field}>
  {#snippet children(control)}
    <Popover.Root bind:open>
      <Popover.Trigger class="input truncate" {...control}>
        {value === null || nodes.isGone(value) ? none : nodes.get(value)?.label}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content class="popup" align="start" sideOffset={4} collisionPadding={8}>
          <div>
            <Picker
              label="Find a node"
              bind:text
              {entries}
              outdated={search.isSearching}
              searching={search.isSearching}
              onpick={pick}
            />
          </div>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  {/snippet}
</Field>

<style>
  div {
    width: max(300px, var(--bits-popover-anchor-width));
  }
</style>
