import type { ImportRequest } from '#shared/api/importing.ts';
import { serve, type WorkerCallContext } from '../../runtime/workers/serve.ts';
import { readConfiguration, type ConfigurationFile } from './configuration/file.ts';
import type { ListedRow } from './list-rows.ts';
import { pack, packXml, type Packed, type PackedXml } from './packed.ts';
import { prepareList, type PreparedList } from './prepare-list.ts';
import { faultOf } from './report.ts';
import { readSources, type OpenNmsRoot, type Source } from './sources.ts';

export type ParsedFile = { name: string } & (
  | { format: Source['format']; fault: string }
  | { format: null; why: string }
  | { format: 'opennms'; kind: OpenNmsRoot; text: string; root: PackedXml }
  | { format: 'list'; list: Omit<PreparedList, 'rows'>; rows: Packed<ListedRow> }
  | { format: 'configuration'; file: ConfigurationFile }
);

type Request = Pick<ImportRequest, 'files' | 'columns'>;

async function parse(source: Source, { columns }: Request, signal: AbortSignal): Promise<ParsedFile> {
  const { name, format } = source;
  try {
    if (source.format === null)
      return source.isBroken ? { name, format, fault: source.why } : { name, format: null, why: source.why };
    if (source.format === 'opennms')
      return { name, format: 'opennms', kind: source.kind, text: source.text, root: packXml(source.root) };
    if (source.format === 'configuration')
      return { name, format: 'configuration', file: readConfiguration(source.text) };
    const { rows, ...list } = await prepareList(source.text, new Map(Object.entries(columns)).get(name), signal);
    return { name, format: 'list', list, rows: pack(rows) };
  } catch (error) {
    return { name, format, fault: faultOf(error) };
  }
}

/** Unpacks, decodes and parses an import's files, and looks up the names in its lists. */
const program = () => ({
  async parse(request: Request, { signal }: WorkerCallContext) {
    const { sources, included } = await readSources(request.files, signal);
    const files: ParsedFile[] = [];
    for (const source of sources) files.push(await parse(source, request, signal));
    return { files, included };
  },
});

export type ImportProgram = typeof program;

serve(program);
