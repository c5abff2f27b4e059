<script lang="ts">
  import Binary from '@lucide/svelte/icons/binary';
  import { LINK_TYPES } from '#shared/packet/frame.ts';
  import { parseHexText } from '#shared/packet/hex-text.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import SearchInput from '#renderer/components/SearchInput.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { openPackets } from './actions.ts';
  import { decoder } from './decoder.svelte.ts';
  import FrameList from './FrameList.svelte';
  import FrameView from './FrameView.svelte';
  import OpenButtons from './OpenButtons.svelte';

  const TYPING_PAUSE_MS = 250;
  const linkChoices = [
    { value: null, label: 'Link layer as recorded' },
    { value: LINK_TYPES.ethernet, label: 'Ethernet' },
    { value: LINK_TYPES.raw, label: 'Raw IP' },
    { value: LINK_TYPES.sll, label: 'Linux cooked v1' },
    { value: LINK_TYPES.sll2, label: 'Linux cooked v2' },
    { value: LINK_TYPES.loopback, label: 'Loopback' },
  ];

  $effect(() => {
    void decoder.filter;
    const timer = setTimeout(() => void decoder.applyFilter(), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  function onpaste({ target, clipboardData }: ClipboardEvent): void {
    if (target instanceof Element && target.closest('input, textarea, [role=dialog]')) return;
    void attempt(() => openPackets('Pasted hex', parseHexText(clipboardData?.getData('text') ?? '')));
  }
</script>

<svelte:document {onpaste} />

{#if decoder.listing}
  {@const { listing } = decoder}
  <div class="stack tight decoder">
    <div class="row">
      <SearchInput label="Filter: udp port 161, 10.0.0.0/8…" bind:value={decoder.filter} />
      <p class="grow truncate muted" role="status">
        {decoder.name} ·
        {listing.scan.filter && `${formatCount(listing.found)} of `}{countOf(listing.framesRead, 'frame')}
        {#if listing.scanning}· reading, {Math.floor(100 * Math.min(1, listing.fractionRead))}%{/if}
      </p>
      {#if listing.scanning}<Button
          small
          onclick={() => listing.stop('Reading was stopped before the end of the file.')}
        >
          Stop
        </Button>{/if}
      <SelectField
        label="Link layer"
        hideLabel
        choices={linkChoices}
        bind:value={() => listing.scan.linkType, (linkType) => decoder.setLinkType(linkType)}
      />
    </div>
    {#if decoder.filterError}<Notice tone="warning">{decoder.filterError}</Notice>{/if}
    {#if listing.error}<Notice tone="down">{listing.error}</Notice>{/if}
    {#if listing.warning}<Notice tone="warning">{listing.warning}</Notice>{/if}
    {#if listing.numbers.length > 0}
      <FrameList {listing} />
      <FrameView number={Number(decoder.selection.cursor ?? 0)} />
    {:else if listing.error}
      <EmptyState
        icon={Binary}
        title="Nothing to decode"
        text="Open a pcap or pcapng file, unpacked if it is compressed. For a text dump, use Paste hex."
      />
    {:else if !listing.scanning}
      <EmptyState
        title={listing.scan.filter ? 'No frame matches' : 'The capture has no frames'}
        text="A filter takes protocols, addresses, CIDR blocks, “port 161”, “damaged” and any text of a line, with “not” and “or”."
      />
    {/if}
  </div>
{:else}
  <EmptyState
    icon={Binary}
    title="See what is in a packet"
    text="Paste hex here, or drop a pcap or pcapng file. It is decoded in this window, and never sent."
  >
    <OpenButtons />
  </EmptyState>
{/if}

<style>
  .decoder {
    flex: 1;
    min-height: 0;
  }
</style>
