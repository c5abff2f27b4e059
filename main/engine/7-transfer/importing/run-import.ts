import type { Output } from '#shared/api/contract.ts';
import type { FileReport, ImportRequest } from '#shared/api/importing.ts';
import { invalid } from '#shared/errors.ts';
import { prepareConfiguration } from './configuration/transfer.ts';
import { ImportedNodes } from './imported-nodes.ts';
import { importList, prepareList } from './list.ts';
import type { OpenNmsFile } from './opennms/file.ts';
import { importOpenNms } from './opennms/opennms.ts';
import type { Parts, ImportRun } from './parts.ts';
import { faultOf, Report } from './report.ts';
import { readSources, type Source } from './sources.ts';

/** Thrown to undo a dry run, or an import that met a problem. */
class Undo extends Error {}

/** Does all that has to be waited for, so that the writes can follow in one transaction. */
class Plan {
  readonly reports: Report[] = [];
  readonly configurations: ((run: ImportRun) => void)[] = [];
  readonly lists: ((run: ImportRun) => void)[] = [];
  readonly openNms: OpenNmsFile[] = [];

  constructor(
    private readonly parts: Parts,
    private readonly request: ImportRequest,
  ) {}

  reportOn(about: Pick<FileReport, 'file' | 'format' | 'columns'>): Report {
    const report = new Report(this.parts.runtime.database, this.request.dryRun, about);
    this.reports.push(report);
    return report;
  }

  async add(source: Source, signal: AbortSignal): Promise<void> {
    const { columns, skipBadRows } = this.request;
    const about = { file: source.name, format: source.format };
    try {
      if (source.format === null) {
        if (source.isBroken) throw invalid(source.why);
        this.reportOn(about).skip('files', source.name, source.why);
      } else if (source.format === 'opennms') {
        this.openNms.push({ ...source, report: this.reportOn(about) });
      } else if (source.format === 'list') {
        const list = await prepareList(source.text, new Map(Object.entries(columns)).get(source.name), signal);
        const report = this.reportOn({ ...about, columns: list.columns });
        this.lists.push((run) => importList(run, list, report, skipBadRows));
      } else {
        if (this.configurations.length > 0) throw invalid('Only one configuration can be imported at a time.');
        const write = prepareConfiguration(this.parts, source.text);
        const report = this.reportOn(about);
        this.configurations.push((run) => write(run, report));
      }
    } catch (error) {
      this.reportOn(about).refuse(faultOf(error));
    }
  }
}

export async function runImport(
  parts: Parts,
  request: ImportRequest,
  signal: AbortSignal,
): Promise<Output<'import.run'>> {
  const { runtime, inventory, discovery } = parts;
  const { sources, included } = await readSources(request.files, signal);
  const plan = new Plan(parts, request);
  for (const source of sources) await plan.add(source, signal);
  signal.throwIfAborted();

  const rows = () => plan.reports.map(({ row }) => row);
  const earlierReport = () => plan.reportOn({ file: 'Earlier imports', format: 'opennms' });
  try {
    const addedIds = inventory.edit((editor) => {
      const nodes = new ImportedNodes(runtime.database, editor, inventory);
      const run: ImportRun = { ...parts, editor, nodes, zone: request.zone };
      for (const write of plan.configurations) write(run);
      importOpenNms(run, { files: plan.openNms, included, earlierReport }, () =>
        plan.lists.forEach((write) => write(run)),
      );
      if (request.dryRun || rows().some(({ problems }) => problems.length > 0)) throw new Undo();
      return nodes.addedIds;
    });
    if (!runtime.options.oneOff) {
      // As for any new node: its names and system facts are read.
      runtime.background(runtime.log.topic('importing'), () =>
        discovery.inspector.refresh(addedIds, 'discovery', runtime.stopping),
      );
    }
    return { committed: true, files: rows() };
  } catch (error) {
    if (error instanceof Undo) return { committed: false, files: rows() };
    throw error;
  }
}
