/** A file that was dropped or picked. */
export interface ChosenFile {
  /** Its name, after those of the folders that were chosen with it. */
  path: string;
  file: File;
}

const MAX_FILES = 50_000;
const MAX_FOLDER_DEPTH = 16;
const MOST_SNIFFED = 200;

/** What version control and macOS leave beside people's files. */
const isClutter = (name: string) => name.startsWith('.') || name === '__MACOSX';

async function* entriesOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  // Each reading gives only the next hundred or so.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return;
    yield* entries;
  }
}

async function gather(entry: FileSystemEntry, found: ChosenFile[], depth: number): Promise<void> {
  if (depth > MAX_FOLDER_DEPTH) throw new Error(`${entry.name} is more than ${MAX_FOLDER_DEPTH} folders deep.`);
  if (found.length >= MAX_FILES) throw new Error('That is more than 50,000 files. Choose fewer at a time.');
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    found.push({ path: entry.fullPath.replace(/^\//, ''), file });
    return;
  }
  for await (const child of entriesOf(entry as FileSystemDirectoryEntry)) {
    if (!isClutter(child.name)) await gather(child, found, depth + 1);
  }
}

/** Every file of a drop, with those in its folders. Call it during the event, after which the drop cannot be read. */
export async function droppedFiles({ items }: DataTransfer): Promise<ChosenFile[]> {
  const dropped = [...items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: ChosenFile[] = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await gather(entry, found, 0);
    else if (file) found.push({ path: file.name, file });
  }
  return found;
}

/** Asks for files, or for a folder and all that is in it. Gives none if the user cancels. */
export function pickFiles({ folder = false, multiple = true, accept = '' } = {}): Promise<ChosenFile[]> {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple, accept, webkitdirectory: folder });
  return new Promise((resolve) => {
    input.addEventListener('cancel', () => resolve([]));
    input.addEventListener('change', () => {
      const chosen = [...(input.files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
      resolve(chosen.filter(({ path }) => !path.split('/').slice(1).some(isClutter)));
    });
    input.click();
  });
}

export const isZip = ({ path }: ChosenFile) => /\.zip$/i.test(path);

/** Whether any of the first files starts with text that matches. Zero bytes are left out, so that UTF-16 matches too. */
export async function anyStartsLike(files: readonly ChosenFile[], pattern: RegExp, headBytes = 4096): Promise<boolean> {
  for (const { file } of files.slice(0, MOST_SNIFFED)) {
    if (pattern.test((await file.slice(0, headBytes).text()).replace(/[\0\ufffd]/g, ''))) return true;
  }
  return false;
}

/** A file's bytes, as the engine's calls take them. */
export function base64Of(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(/;base64,(.*)/s.exec(reader.result as string)?.[1] ?? '');
    reader.onerror = () => reject(reader.error ?? new Error('The file could not be read.'));
    reader.readAsDataURL(file);
  });
}

export const uploadOf = async ({ file }: ChosenFile) => ({ name: file.name, base64: await base64Of(file) });
