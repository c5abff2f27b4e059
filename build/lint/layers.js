import { isBuiltin } from 'node:module';
import path from 'node:path';
import manifest from '../../package.json' with { type: 'json' };

const root = path.resolve(import.meta.dirname, '../..');
const belowTheWaysIn = ['main/engine', 'main/protocols', 'shared'];

/** What each folder may import, besides itself and npm packages. */
const layers = {
  shared: [],
  renderer: ['shared'],
  'main/protocols': ['node', 'shared'],
  'main/demo': ['node', 'main/protocols', 'shared'],
  'main/engine': ['node', 'main/protocols', 'shared'],
  'main/server': ['node', 'main/demo', ...belowTheWaysIn],
  'main/cli': ['node', 'main/server', ...belowTheWaysIn],
  'main/shell': ['node', 'electron', 'main/server', ...belowTheWaysIn],
};

/** The engine's folders in the order that data runs. Each may import those before it. */
const engineFlow = [
  'runtime',
  '1-inventory',
  '1-inventory/templates',
  ...[
    'network',
    'polling',
    'history',
    'figures',
    'views',
    'identity',
    'device-profiles',
    'discovery',
    'mibs',
    'collection',
    'health',
    'tools',
  ].map((feature) => `2-monitoring/${feature}`),
  '2-monitoring',
  '3-events',
  ...['on-call', 'channels', 'rules', 'maintenance', 'alarms', 'paging'].map((feature) => `4-alerting/${feature}`),
  '4-alerting',
  '5-reporting',
  '6-peers',
  '7-transfer',
];

const fromRoot = (file) => path.relative(root, file).replaceAll(path.sep, '/');

/** The innermost folder of the flow that holds a file. */
export const stageOf = (file) =>
  engineFlow
    .filter((stage) => fromRoot(file).startsWith(`main/engine/${stage}/`))
    .sort((a, b) => b.length - a.length)[0];

const rankOf = (stage) => (stage ? engineFlow.indexOf(stage) : engineFlow.length);

function layerOf(file) {
  const relative = fromRoot(file);
  return Object.keys(layers).find((layer) => relative.startsWith(`${layer}/`)) ?? relative.split('/')[0];
}

/** Undefined for a package. */
export function importedFile(specifier, importer) {
  if (specifier.startsWith('.')) return path.resolve(path.dirname(importer), specifier);
  const [alias, ...rest] = specifier.split('/');
  const target = manifest.imports[`${alias}/*`];
  return target && path.resolve(root, target.replace('*', rest.join('/')));
}

/** The layer that an import reaches, or undefined for an npm package or the manifest. */
function importedLayer(specifier, importer) {
  if (isBuiltin(specifier)) return 'node';
  if (/^electron($|\/)/.test(specifier)) return 'electron';
  if (specifier.endsWith('/package.json')) return undefined;
  const file = importedFile(specifier, importer);
  return file && layerOf(file);
}

export const layersRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const own = layerOf(context.filename);
    const allowed = layers[own];
    if (!allowed) return {};
    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const reached = importedLayer(source.value, context.filename);
      if (own === 'main/engine' && reached === own) {
        const [from, to] = [context.filename, importedFile(source.value, context.filename)].map(stageOf);
        if (rankOf(to) <= rankOf(from)) return;
        const message = `Data runs one way: ${from} may not import ${to ?? 'the files that start the engine'}.`;
        return context.report({ node: source, message });
      }
      if (!reached || reached === own || allowed.includes(reached)) return;
      const choices = allowed.join(', ') || 'npm packages';
      context.report({ node: source, message: `${own} may not import ${reached}; it may import ${choices}.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
