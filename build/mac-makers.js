import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const registry = createRequire(import.meta.url).resolve('oui-data');

const LEGAL_FORMS = new Set(
  'inc incorporated corp corporation co company ltd limited llc gmbh ag ab as a/s oy sa sas bv pte pty plc kg &'.split(
    ' ',
  ),
);
const NO_MAKER = /^(private|IEEE Registration Authority)$/i;

function plainName(name) {
  const words = name
    .replace(/co\.?,? ?ltd\b/i, 'co ltd')
    .split(/[\s,]+/)
    .filter(Boolean);
  while (words.length > 1 && LEGAL_FORMS.has(words.at(-1).toLowerCase().replaceAll('.', ''))) words.pop();
  return words.join(' ');
}

function compactTable() {
  const entries = JSON.parse(readFileSync(registry, 'utf8'));
  const prefixesByName = new Map();
  for (const prefix in entries) {
    const [name] = entries[prefix].split('\n', 1);
    prefixesByName.set(name, `${prefixesByName.get(name) ?? ''}${prefix.toLowerCase()}\t`);
  }
  const makers = [...prefixesByName].filter(([name]) => !NO_MAKER.test(name));
  return makers.map(([name, prefixes]) => `${plainName(name)}\t${prefixes}`).join('\n');
}

/** Bundles the IEEE's register of MAC addresses as the module `mac-makers`: the names, without the postal addresses. */
export const macMakers = {
  name: 'mac-makers',
  resolveId: { filter: { id: /^mac-makers$/ }, handler: () => registry },
  load: {
    filter: { id: /oui-data/ },
    handler: () => ({ code: `export default ${JSON.stringify(compactTable())};`, moduleType: 'js' }),
  },
};
