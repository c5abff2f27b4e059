<!-- @component Asks which kind of channel to add, where there is no button to hang a menu on. -->
<script lang="ts">
  import type { ChannelKind } from '#shared/paging/channel.ts';
  import { getCloseDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import Modal from '#renderer/components/dialog/Modal.svelte';
  import Picker from '#renderer/components/Picker.svelte';
  import { bestMatches } from '#shared/text-search.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { canAdd, channelKinds, lookOf } from './channel-kinds.ts';

  let { onchoose }: { onchoose: (kind: ChannelKind) => unknown } = $props();

  const close = getCloseDialog();
  const channels = new Query('channels.list');
  const kinds = $derived(
    channelKinds
      .filter((kind) => canAdd(kind, channels.value ?? []))
      .map((kind) => ({ kind, label: lookOf(kind).title, icon: lookOf(kind).icon })),
  );
  let text = $state('');

  function onpick({ kind }: { kind: ChannelKind }): void {
    onchoose(kind);
    close();
  }
</script>

<Modal label="Add a channel" width={360} light>
  <Picker label="Kind of channel" bind:text entries={bestMatches(kinds, text, ({ label }) => [label])} {onpick} />
</Modal>
