import { invalid } from '#shared/errors.ts';
import { spacedHex } from '#shared/packet/bytes.ts';
import { writePcap } from '#shared/packet/capture/pcap.ts';
import { frameOf, guessLinkType } from '#shared/packet/frame.ts';
import { sampleFrames } from '#shared/packet/sample.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { pickFiles } from '#renderer/components/drop/chosen-files.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import { copyText, saveFile } from '#renderer/lib/files.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { decoder } from './decoder.svelte.ts';

const PasteDialog = lazy(() => import('./PasteDialog.svelte'));

const MAX_FRAMES_SAVED = 10_000;

function show(...source: Parameters<typeof decoder.open>): void {
  decoder.open(...source);
  router.go('/tools/decoder');
}

export const openCapture = (file: File) => show(file.name, file);
export const openSample = () => show('Sample packets', new Blob([writePcap(sampleFrames())]));

/** Bare packets become a capture in memory, so that there is one way to list and filter. */
export function openPackets(name: string, packets: Uint8Array[], knownLinkType?: number): void {
  const linkType = knownLinkType ?? guessLinkType(packets[0] ?? new Uint8Array());
  show(name, new Blob([writePcap(packets.map((bytes) => frameOf(bytes, linkType)))]), linkType);
}

export const pasteHex = () =>
  openDialog(PasteDialog, { onpackets: (packets) => openPackets('Pasted hex', packets) }, { local: true });

export async function pickCapture(): Promise<void> {
  const [chosen] = await pickFiles({ multiple: false });
  if (chosen) openCapture(chosen.file);
}

export const copyAsHex = (bytes: Uint8Array) => copyText(spacedHex(bytes).replace(/(.{47}) /g, '$1\n'));

/** The selected frames, with their edits. */
export async function saveSelection(): Promise<void> {
  const numbers = [...decoder.selection.keys].map(Number).sort((a, b) => a - b);
  if (numbers.length > MAX_FRAMES_SAVED) throw invalid('At most 10,000 frames can be saved at a time. Select fewer.');
  const frames = [];
  for (const number of numbers) {
    const frame = await decoder.frame(number);
    if (frame) frames.push(frame);
  }
  if (frames.length === 0) throw invalid('Select the frames to save.');
  if (new Set(frames.map(({ linkType }) => linkType)).size > 1) {
    throw invalid('These frames have different link layers, and a pcap file holds only one.');
  }
  saveFile(
    frames.length === 1 ? `frame-${numbers[0]}.pcap` : 'frames.pcap',
    writePcap(frames),
    'application/vnd.tcpdump.pcap',
  );
}
