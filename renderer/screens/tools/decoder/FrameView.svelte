<!-- @component One frame as a tree, a diagram and bytes, with what can be done to it. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { CapturedFrame } from '#shared/packet/capture/format.ts';
  import { addOption, canTakeOptions, removeOption, repairChecksums, setField } from '#shared/packet/edit.ts';
  import { everyField, type Field } from '#shared/packet/field.ts';
  import { decodeFrame, type Frame } from '#shared/packet/frame.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { copyAsHex, saveSelection } from './actions.ts';
  import AddOptionDialog from './AddOptionDialog.svelte';
  import ByteView from './ByteView.svelte';
  import { decoder } from './decoder.svelte.ts';
  import EditFieldDialog from './EditFieldDialog.svelte';
  import FieldTree from './FieldTree.svelte';
  import HeaderDiagram from './HeaderDiagram.svelte';
  import { Inspection } from './inspection.svelte.ts';
  import { wordingOf } from './mib-names.ts';

  let { number }: { number: number } = $props();

  const inspection = new Inspection();
  let frame = $state.raw<CapturedFrame>();

  async function load(signal: AbortSignal): Promise<void> {
    const read = await decoder.frame(number);
    if (signal.aborted || !read) return;
    const layers = decodeFrame(read);
    [frame, inspection.layers] = [read, layers];
    const wording = await wordingOf(everyField(layers));
    if (layers === inspection.layers) inspection.wording = wording;
  }

  $effect(() => {
    const controller = new AbortController();
    void load(controller.signal);
    return () => controller.abort();
  });

  const change = (edit: (frame: Frame) => Frame) => frame && decoder.edit(number, frame, edit(frame));

  function editField(field: Field | undefined): void {
    if (!field || field.value === null) return;
    void openDialog(
      EditFieldDialog,
      { field, onvalue: (text) => change((was) => setField(was, field, text)) },
      { local: true },
    );
  }

  const chosen = $derived(inspection.chosen?.field);
  const actions: Action[] = $derived([
    { label: 'Edit the field…', disabled: chosen?.value === null, run: () => editField(chosen) },
    {
      label: 'Add an IPv4 option…',
      disabled: !frame || !canTakeOptions(frame),
      run: () =>
        openDialog(AddOptionDialog, { onoption: (option) => change((was) => addOption(was, option)) }, { local: true }),
    },
    {
      label: 'Remove the option',
      disabled: chosen?.role !== 'option',
      run: () => chosen && change((was) => removeOption(was, chosen)),
    },
    {
      label: 'Correct the checksums',
      disabled: !everyField(inspection.layers).some(({ role, problem }) => role === 'checksum' && problem),
      run: () => change(repairChecksums),
    },
    {
      label: 'Undo the edits to this frame',
      startsGroup: true,
      disabled: !decoder.edits.has(number),
      run: () => decoder.edits.delete(number),
    },
  ]);

  const sizeOf = ({ bits }: Field) => (bits % 8 === 0 ? countOf(bits / 8, 'byte') : countOf(bits, 'bit'));
</script>

{#if frame}
  {@const { bytes } = frame}
  <div class="panes">
    <section class="panel tree" aria-label="Fields"><FieldTree {inspection} onedit={editField} /></section>
    <section class="panel diagram" aria-label="Diagram"><HeaderDiagram {inspection} onedit={editField} /></section>
    <section class="panel bytes" aria-label="Bytes"><ByteView {inspection} {bytes} /></section>
  </div>
  <div class="row footer">
    <p class="grow small meaning" role="note" aria-label="Meaning">
      {#if inspection.active}
        {@const { field } = inspection.active}
        {@const { name, meaning } = inspection.words(field)}
        <strong>{name}</strong>
        <span class="muted">({sizeOf(field)} at byte {field.firstBit >> 3})</span>
        {#if field.problem}<span class="toned" data-tone="warning">{field.problem}</span>{:else}{meaning}{/if}
      {/if}
    </p>
    <MenuButton small icon={Pencil} {actions}>Edit</MenuButton>
    <Button small icon={Copy} onclick={() => attempt(() => copyAsHex(bytes), 'Copied the frame as hex.')}>
      Copy as hex
    </Button>
    <Button small icon={Download} onclick={() => attempt(saveSelection)}>Save as pcap</Button>
  </div>
{/if}

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template: 'tree diagram' minmax(0, 3fr) 'tree bytes' minmax(0, 2fr) / minmax(0, 5fr) minmax(0, 6fr);
    gap: var(--space-2);
    min-height: 0;
  }
  section {
    display: flex;
    flex-direction: column;
    overflow: hidden;
  }
  .tree {
    grid-area: tree;
  }
  .diagram {
    grid-area: diagram;
  }
  .bytes {
    grid-area: bytes;
    container-type: inline-size;
  }
  /* Its height is fixed, so that pointing at a field never moves the field. */
  .footer {
    flex: none;
    height: 36px;
    margin-bottom: calc(-1 * var(--space-3));
  }
  .meaning {
    max-height: 100%;
    overflow: hidden;
  }
</style>
