import type { importingCalls } from '#shared/api/importing.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Parts } from './parts.ts';
import { noteStarters } from './starters.ts';

/** Imports are rare, so their code is loaded when it is first needed. */
export function startImporting(parts: Parts): { handlers: Handlers<typeof importingCalls> } {
  noteStarters(parts);
  return {
    handlers: {
      'import.run': async (request, { signal }) => (await import('./run-import.ts')).runImport(parts, request, signal),
      'export.run': async (request) => (await import('./run-export.ts')).runExport(parts, request),
    },
  };
}
