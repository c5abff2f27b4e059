import type { Output } from '#shared/api/contract.ts';
import type { FileReport, ImportRequest } from '#shared/api/importing.ts';
import { invalid } from '#shared/errors.ts';
import { inTurns, type Steps } from '#shared/steps.ts';
import type { WorkerThread } from '../../runtime/workers/thread.ts';
import { prepareConfiguration } from './configuration/transfer.ts';
import type { ImportProgram, ParsedFile } from './import.worker.ts';
import { ImportedNodes } from './imported-nodes.ts';
import { importList } from './list.ts';
import type { OpenNmsFile } from './opennms/file.ts';
import { importOpenNms } from './opennms/opennms.ts';
import { unpack, unpackXml } from './packed.ts';
import type { Parts, ImportRun } from './parts.ts';
import { faultOf, Report } from './report.ts';

type Write = (run: ImportRun) => Steps<void>;

/** Thrown to undo a dry run, or an import that met a problem. */
class Undo extends Error {}

/** Takes what the worker has parsed, so that the writes can follow in one transaction. */
class Plan {
  readonly reports: Report[] = [];
  readonly configurations: Write[] = [];
  readonly lists: Write[] = [];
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

  *add(source: ParsedFile): Steps<void> {
    const about = { file: source.name, format: source.format };
    try {
      if ('fault' in source) throw invalid(source.fault);
      if (source.format === null) {
        this.reportOn(about).skip('files', source.name, source.why);
      } else if (source.format === 'opennms') {
        this.openNms.push({ ...source, root: yield* unpackXml(source.root), report: this.reportOn(about) });
      } else if (source.format === 'list') {
        const list = { ...source.list, rows: yield* unpack(source.rows) };
        const report = this.reportOn({ ...about, columns: list.columns });
        this.lists.push((run) => importList(run, list, report, this.request.skipBadRows));
      } else {
        if (this.configurations.length > 0) throw invalid('Only one configuration can be imported at a time.');
        const write = yield* prepareConfiguration(this.parts, source.file);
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
  parser: WorkerThread<ImportProgram>,
  request: ImportRequest,
  signal: AbortSignal,
): Promise<Output<'import.run'>> {
  const { runtime, inventory, discovery } = parts;
  const { files, included } = await parser.call(
    'parse',
    { files: request.files, columns: request.columns },
    { signal },
  );
  const plan = new Plan(parts, request);
  for (const file of files) await inTurns(plan.add(file), signal);

  const rows = () => plan.reports.map(({ row }) => row);
  const earlierReport = () => plan.reportOn({ file: 'Earlier imports', format: 'opennms' });
  try {
    const addedIds = await inventory.editInTurns(function* (editor) {
      const nodes = new ImportedNodes(runtime.database, editor);
      yield* nodes.learn(inventory);
      const run: ImportRun = { ...parts, editor, nodes, zone: request.zone };
      for (const write of plan.configurations) yield* write(run);
      yield* importOpenNms(run, { files: plan.openNms, included, earlierReport }, function* () {
        for (const write of plan.lists) yield* write(run);
      });
      if (request.dryRun || rows().some(({ problems }) => problems.length > 0)) throw new Undo();
      return nodes.addedIds;
    }, signal);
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
