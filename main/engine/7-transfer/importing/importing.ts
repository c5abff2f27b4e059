import type { importingCalls } from '#shared/api/importing.ts';
import { SECOND } from '#shared/duration.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { ImportProgram } from './import.worker.ts';
import type { Parts } from './parts.ts';
import { noteStarters } from './starters.ts';

/** Imports are rare, so their code is loaded when it is first needed. */
export function startImporting(parts: Parts): { handlers: Handlers<typeof importingCalls> } {
  noteStarters(parts);
  const parser = parts.runtime.worker<ImportProgram>('import', { setup: () => null, idleMs: SECOND });
  return {
    handlers: {
      'import.run': async (request, { signal }) =>
        (await import('./run-import.ts')).runImport(parts, parser, request, signal),
      'export.run': async (request, { signal }) => (await import('./run-export.ts')).runExport(parts, request, signal),
    },
  };
}
