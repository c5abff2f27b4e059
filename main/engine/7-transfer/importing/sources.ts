/** Tells what each file of an import is. */
import { setImmediate } from 'node:timers/promises';
import { readTextFiles, type SkippedFile, type TextFile } from '#protocols/files/read-files.ts';
import { readDocument } from '#protocols/opennms/document.ts';
import { baseName, textsOf } from '#protocols/opennms/values.ts';
import { MAX_IMPORT_BYTES, type ImportRequest } from '#shared/api/importing.ts';
import { decodeUpload } from '../../2-monitoring/mibs/uploads.ts';
import type { XmlElement } from '#protocols/xml/read.ts';
import { faultOf } from './report.ts';

/** The root elements of the files that are read, in lower case. */
const openNmsRoots = [
  'snmp-config',
  'poller-configuration',
  'model-import',
  'discovery-configuration',
  'userinfo',
  'groupinfo',
  'events',
  'catinfo',
  'rtcconfiguration',
  'outages',
  'destinationpaths',
  'notifications',
] as const;
export type OpenNmsRoot = (typeof openNmsRoots)[number];

export type Source =
  | (TextFile & { format: 'opennms'; kind: OpenNmsRoot; root: XmlElement })
  | (TextFile & { format: 'list' | 'configuration' })
  | (SkippedFile & { format: null; isBroken?: boolean });

const COMMENT_OR_DECLARATION = /<!--[\s\S]*?-->|<\?[\s\S]*?\?>/g;
const FIRST_TAG = /<(?:[\w.-]+:)?([A-Za-z][\w.-]*)/;
/** What OpenNMS keeps in its etc folder but does not use. */
const UNUSED_FOLDER = /(^|[/\\])(examples|pending)[/\\]/;
const OLD_COPY = /\.xml[^/\\]+$/i;

const passedOver = (name: string, why: string): Source => ({ name, format: null, why });

function classify(file: TextFile): Source {
  const { name, text } = file;
  const start = text.trimStart().charAt(0);
  if (start === '') return passedOver(name, 'It is empty.');
  if (start === '{' || /\.json$/i.test(name)) return { ...file, format: 'configuration' };
  if (start !== '<' && !/\.xml$/i.test(name)) return { ...file, format: 'list' };
  const rootName = FIRST_TAG.exec(text.replace(COMMENT_OR_DECLARATION, ''))?.[1];
  const kind = openNmsRoots.find((known) => known === rootName?.toLowerCase());
  if (!kind && rootName) return passedOver(name, `Nightjar does not import <${rootName}> files.`);
  try {
    const root = readDocument(text);
    return kind ? { ...file, format: 'opennms', kind, root } : passedOver(name, 'Nightjar does not import such files.');
  } catch (error) {
    return { name, format: null, why: faultOf(error), isBroken: true };
  }
}

/** An etc folder holds much besides the live configuration, and none of that may be taken for a list of nodes. */
function sortOutEtcFolder(sources: Source[]): Source[] {
  const isUnused = ({ name }: Source) => UNUSED_FOLDER.test(name) || OLD_COPY.test(name);
  const live = sources.flatMap((source) => (source.format === 'opennms' && !isUnused(source) ? source : []));
  if (live.length === 0) return sources;
  const eventFiles = live.flatMap(({ root }) => textsOf(root, 'event-file')).map(baseName);
  // Definitions are tried in the order in which eventconf.xml includes their files.
  const rankOf = (source: Source) => eventFiles.indexOf(baseName(source.name));

  function judge(source: Source): Source {
    const { name } = source;
    if (source.format === null && !source.isBroken) return source;
    if (isUnused(source))
      return passedOver(name, 'It is an example, a draft or an old copy, which OpenNMS does not use.');
    if (source.format === 'opennms' && source.kind === 'events' && eventFiles.length > 0) {
      if (rankOf(source) < 0 && !source.root.child('event-file'))
        return passedOver(name, 'eventconf.xml does not include it.');
    }
    const isStray =
      (source.format === 'list' && !/\.[ct]sv$/i.test(name)) ||
      (source.format === 'configuration' && !source.text.includes('"nightjar-configuration"'));
    return isStray ? passedOver(name, 'It is not one of the OpenNMS files that Nightjar reads.') : source;
  }
  return sources.map(judge).sort((a, b) => rankOf(a) - rankOf(b));
}

/** Also gives the text of the files that an `include-url` names, by base name. */
export async function readSources(files: ImportRequest['files'], signal: AbortSignal) {
  const found: Source[] = [];
  const texts = new Map<string, string>();
  for await (const file of readTextFiles(files.map(decodeUpload), { totalBytes: 4 * MAX_IMPORT_BYTES })) {
    await setImmediate(undefined, { signal });
    found.push('text' in file ? classify(file) : passedOver(file.name, file.why));
    if ('text' in file && !(UNUSED_FOLDER.test(file.name) && texts.has(baseName(file.name))))
      texts.set(baseName(file.name), file.text);
  }
  const roots = found.flatMap((source) => (source.format === 'opennms' ? source.root : []));
  const holders = roots.flatMap((root) => [root, ...root.all('package'), ...root.all('definition')]);
  const names = holders.flatMap((holder) => textsOf(holder, 'include-url')).map(baseName);
  const included = Object.fromEntries(names.map((name) => [name, texts.get(name)]));
  const sources = sortOutEtcFolder(found).map((source) =>
    names.includes(baseName(source.name))
      ? passedOver(source.name, 'It is read for the file that includes it.')
      : source,
  );
  return { sources, included };
}
