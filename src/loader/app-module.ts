import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { didYouMean } from '../base/closest.js';
import { quote } from '../base/text.js';
import type { CompiledFile } from './compile.js';
import { type Dependency, ReadyModule } from './dependency.js';
import { Evaluation } from './evaluation.js';
import { shortPath, withImportChain } from '../project/load-error.js';
import { type ImportStatement, NAMESPACE } from './module-syntax.js';
import { IMPORT_KEYWORD } from './inserted-words.js';
import { type Getters, scriptOf } from './script.js';

type Getter = () => unknown;

/** What a module's code sees of the device that it runs on. */
export interface ModuleEnvironment {
  readonly globals: object;
  /** The prototype of each module's own scope. */
  readonly scopes: object;
  readonly import: (specifier: string) => Promise<unknown>;
}

/** One source file on one device: its variables, and its links to what it imports. */
export class AppModule implements Dependency {
  /** By specifier. An import that failed keeps its error, which a lazy import may never meet. */
  readonly links = new Map<string, Dependency | Error>();
  readonly evaluation: Evaluation;
  readonly #imported = new Map<string, { statement: ImportStatement; name: string }>();
  #getters = new Map<string, Getter>();
  #declarations: Getters = [];
  #namespace: Record<string, unknown> | undefined;

  constructor(
    readonly file: CompiledFile,
    environment: ModuleEnvironment,
  ) {
    for (const statement of file.syntax.imports) {
      for (const [local, name] of statement.bindings)
        this.#imported.set(local, { statement, name });
    }
    const steps = scriptOf(file)(
      environment.globals,
      this.#scope(environment),
      (getters, declarations) => {
        this.#getters = new Map(getters);
        this.#declarations = declarations;
      },
    )();
    void steps.next();
    this.evaluation = new Evaluation(
      file.path,
      () => {
        const step = steps.next();
        return step instanceof Promise ? step : undefined;
      },
      () => this.#prerequisites(),
    );
  }

  get open(): boolean {
    return this.file.syntax.imports.some(({ specifier, exportsAll }) => {
      const link = this.links.get(specifier);
      return exportsAll && link instanceof ReadyModule && link.open;
    });
  }

  get namespace(): Record<string, unknown> {
    if (this.#namespace) return this.#namespace;
    const namespace = Object.create(null) as Record<string, unknown>;
    for (const name of new Set(this.names().sort())) {
      const get = this.find(name);
      if (get) Object.defineProperty(namespace, name, { get, enumerable: true });
    }
    Object.defineProperty(namespace, Symbol.toStringTag, { value: 'Module' });
    // The names of a CommonJS module are known only once it has run.
    if (!this.file.syntax.commonJsExport) this.#namespace = namespace;
    return namespace;
  }

  names(seen = new Set<Dependency>()): string[] {
    if (seen.has(this)) return [];
    seen.add(this);
    const passedOn = this.#exportedWhole().flatMap((other) => other.names(seen));
    return [...this.#getters.keys(), ...Object.keys(this.#commonJsExports()), ...passedOn];
  }

  find(name: string, seen = new Set<string>()): Getter | undefined {
    const { path, syntax } = this.file;
    if (seen.has(`${name} ${path}`)) return undefined;
    seen.add(`${name} ${path}`);
    if (syntax.commonJsExport) return this.#findInCommonJs(name);
    const local = syntax.exports.get(name);
    if (local !== undefined) {
      return this.#imported.has(local) ? this.#findImport(local, seen) : this.#getters.get(name);
    }
    if (name === 'default') return undefined;
    for (const other of this.#exportedWhole()) {
      const get = other.find(name, seen);
      if (get) return get;
    }
    return undefined;
  }

  /** The paths of the files whose default export this one imports. */
  defaultImports(): string[] {
    return [...this.#imported.values()].flatMap(({ statement, name }) => {
      const link = this.links.get(statement.specifier);
      return name === 'default' && link instanceof AppModule ? link.file.path : [];
    });
  }

  /** The functions and decorated classes at the top of the file, exported or not. */
  declarations(): [local: string, value: unknown][] {
    return this.#declarations.flatMap(([local, get]) => {
      try {
        return [[local, get()]];
      } catch {
        // The file has not run as far as this class.
        return [];
      }
    });
  }

  /** The `module.exports` of a CommonJS file that has run. */
  get commonJsValue(): unknown {
    return this.file.syntax.commonJsExport && this.#getters.get('default')?.();
  }

  #commonJsExports(): Record<string, unknown> {
    return Object(this.commonJsValue) as Record<string, unknown>;
  }

  #findInCommonJs(name: string): Getter | undefined {
    const exports = this.#commonJsExports();
    if (name === 'default' && !exports.__esModule) return this.#getters.get(name);
    return name in exports ? () => exports[name] : undefined;
  }

  #exportedWhole(): Dependency[] {
    const statements = this.file.syntax.imports.filter(({ exportsAll }) => exportsAll);
    const links = statements.map(({ specifier }) => this.#linked(specifier));
    // A module that answers to every name is asked last.
    return links.sort((a, b) => Number(a.open) - Number(b.open));
  }

  #findImport(local: string, seen?: Set<string>): Getter | undefined {
    const { statement, name } = this.#imported.get(local)!;
    if (!statement.lazy) return exportOf(this.#linked(statement.specifier), name, seen);
    return () => exportOf(this.#evaluatedNow(statement.specifier), name)?.();
  }

  #linked(specifier: string): Dependency {
    const link =
      this.links.get(specifier) ??
      new Error(
        `${shortPath(this.file.path)} can require ${quote(specifier)} only by a string literal.`,
      );
    if (link instanceof Error) throw withImportChain(link, [this.file.path]);
    return link;
  }

  #evaluatedNow(specifier: string): Dependency {
    const link = this.#linked(specifier);
    if (link instanceof AppModule) link.evaluation.runNow(this.file.path);
    return link;
  }

  /** What must run first. A lazy import cannot wait, so one with top-level await is not lazy. */
  #prerequisites(): (Evaluation | Error)[] {
    return this.file.syntax.imports.flatMap<Evaluation | Error>(({ specifier, lazy }) => {
      const link = this.links.get(specifier);
      if (link instanceof AppModule) return !lazy || link.#awaits() ? link.evaluation : [];
      return link instanceof Error && !lazy ? link : [];
    });
  }

  #awaits(seen = new Set<AppModule>()): boolean {
    if (seen.has(this)) return false;
    seen.add(this);
    return (
      this.file.syntax.hasTopLevelAwait ||
      [...this.links.values()].some((link) => link instanceof AppModule && link.#awaits(seen))
    );
  }

  /** The names that the module's code can use without declaring them, beyond the globals. */
  #scope(environment: ModuleEnvironment): object {
    const { path, syntax } = this.file;
    const scope = Object.create(environment.scopes) as Record<string, unknown>;
    const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
    scope[IMPORT_KEYWORD] = Object.assign((name: unknown) => environment.import(String(name)), {
      meta,
    });
    if (syntax.commonJsExport || syntax.requires.length > 0) {
      scope.require = (specifier: string) => requiredValue(this.#evaluatedNow(specifier));
    }
    for (const [local, { statement, name }] of this.#imported) {
      let found: Getter | undefined;
      const get = (): unknown => {
        found ??= this.#findImport(local);
        if (found) return found();
        throw new SyntaxError(
          `${quote(statement.specifier)} exports no value named ${quote(name)}, which ${shortPath(path)} imports.` +
            didYouMean(name, this.#linked(statement.specifier).names()),
        );
      };
      Object.defineProperty(scope, local, { get, configurable: true });
    }
    return scope;
  }
}

function exportOf(module: Dependency, name: string, seen?: Set<string>): Getter | undefined {
  return name === NAMESPACE ? () => module.namespace : module.find(name, seen);
}

/** What `require` returns: the namespace of an ES module, and the whole value of any other. */
function requiredValue(module: Dependency): unknown {
  if (!(module instanceof AppModule)) return module.namespace.default ?? module.namespace;
  return module.file.syntax.commonJsExport ? module.commonJsValue : module.namespace;
}
