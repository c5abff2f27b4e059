// `tsc -p main` and `eslint --max-warnings=0 .` in one process, since each would spend most of its time on main's types.
import { ESLint } from 'eslint';
import ts from 'typescript';

const host = { ...ts.sys, getCanonicalFileName: (name) => name, getNewLine: () => '\n' };
const { fileNames, options, errors } = ts.getParsedCommandLineOfConfigFile(
  ts.sys.resolvePath('main/tsconfig.json'),
  {},
  host,
);
const program = ts.createProgram({ rootNames: fileNames, options, configFileParsingDiagnostics: errors });
const typeErrors = ts.getPreEmitDiagnostics(program);
process.stdout.write(ts.formatDiagnostics(typeErrors, host));

const parserOptions = { projectService: false, programs: [program] };
const eslint = new ESLint({ overrideConfig: { files: ['main/**/*.ts'], languageOptions: { parserOptions } } });
const faulty = (await eslint.lintFiles('.')).filter(({ messages }) => messages.length > 0);
process.stdout.write(await (await eslint.loadFormatter()).format(faulty));

process.exitCode = typeErrors.length + faulty.length > 0 ? 1 : 0;
