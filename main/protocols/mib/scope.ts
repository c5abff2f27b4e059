import type { MibKind, ModuleOrigin } from '#shared/mib/types.ts';
import type { ParsedModule, ParsedObject, ParsedType } from './parsed.ts';
import { addWarning, type Tolerance, type Warning } from './tolerances.ts';

export interface Definition {
  readonly parsed: ParsedObject;
  readonly scope: Scope;
  /** Among the scope's definitions. */
  readonly position: number;
  kind: MibKind;
  parent: Definition | undefined;
  /** Undefined until it is looked for; null if it has no place in the tree. */
  oid: string | null | undefined;
}

export interface TypeDefinition {
  readonly parsed: ParsedType;
  readonly scope: Scope;
}

interface Names {
  definitions: Definition[];
  objects: Map<string, Definition>;
  types: Map<string, TypeDefinition>;
}

/** A module that is read only when something in it is needed. */
interface UnreadModule {
  name: string;
  /** Whether it has an object or a type of that name. */
  defines(name: string): boolean;
  read(): ParsedModule;
}

/** One module's names, indexed when they are first needed. */
export class Scope {
  /** Found while linking, so they come and go with other modules. */
  readonly warnings: Warning[] = [];
  readonly #warned = new Set<string>();
  #names: Names | undefined;
  #importedFrom: Map<string, string> | undefined;

  constructor(
    private source: ParsedModule | UnreadModule,
    readonly origin: ModuleOrigin,
  ) {}

  get name(): string {
    return this.source.name;
  }

  get module(): ParsedModule {
    return 'read' in this.source ? (this.source = this.source.read()) : this.source;
  }

  /** False spares reading the module to find that a name is not there. */
  mayDefine(name: string): boolean {
    return !('read' in this.source) || this.source.defines(name);
  }

  get definitions(): readonly Definition[] {
    return (this.#names ??= this.#index()).definitions;
  }

  get objects(): ReadonlyMap<string, Definition> {
    return (this.#names ??= this.#index()).objects;
  }

  get types(): ReadonlyMap<string, TypeDefinition> {
    return (this.#names ??= this.#index()).types;
  }

  importedFrom(name: string): string | undefined {
    this.#importedFrom ??= new Map(this.module.imports.flatMap(({ from, names }) => names.map((each) => [each, from])));
    return this.#importedFrom.get(name);
  }

  /** Warns once for each name and kind of mistake. */
  warn(kind: Tolerance, line: number, name: string, other?: string): void {
    const key = `${kind} ${name}`;
    if (this.#warned.has(key)) return;
    this.#warned.add(key);
    addWarning(this.warnings, kind, line, name, other);
  }

  #index(): Names {
    const objects = new Map<string, Definition>();
    const definitions = this.module.objects.map((parsed, position) => {
      const definition = {
        parsed,
        scope: this,
        position,
        kind: parsed.kind,
        parent: objects.get(parsed.parent),
        oid: undefined,
      };
      const known = objects.size;
      if (objects.set(parsed.name, definition).size === known) this.warn('duplicate-name', parsed.line, parsed.name);
      return definition;
    });
    const types = new Map(this.module.types.map((parsed) => [parsed.name, { parsed, scope: this }]));
    return { definitions, objects, types };
  }
}
