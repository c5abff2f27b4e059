import { readFileSync } from 'node:fs';

/** `import text from './file?raw'`, as Vite has it. */
export const rawText = {
  name: 'raw-text',
  load: {
    filter: { id: /\?raw$/ },
    handler: (id) => ({ code: readFileSync(id.replace(/\?raw$/, ''), 'utf8'), moduleType: 'text' }),
  },
};
