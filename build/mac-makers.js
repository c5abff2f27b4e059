import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const registry = createRequire(import.meta.url).resolve('oui-data');

const LEGAL_FORM =
  /[\s,.]+(inc(orporated)?|corp(oration)?|co(mpany)?|ltd|limited|llc|gmbh|ag|ab|as|a\/s|oy|sas?|s\.a|bv|b\.v|pte|pty|plc|kg|&)\.?$/i;
const NO_MAKER = /^(private|IEEE Registration Authority)$/i;

function plainName(name) {
  const shorter = name.replace(LEGAL_FORM, '');
  return shorter === name ? name : plainName(shorter);
}

function compactTable() {
  const prefixesByName = new Map();
  for (const [prefix, entry] of Object.entries(JSON.parse(readFileSync(registry, 'utf8')))) {
    const name = plainName(entry.split('\n')[0].replace(/\s+/g, ' ').trim());
    if (!NO_MAKER.test(name)) prefixesByName.set(name, `${prefixesByName.get(name) ?? ''}${prefix.toLowerCase()}\t`);
  }
  return Array.from(prefixesByName, ([name, prefixes]) => `${name}\t${prefixes}`).join('\n');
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
