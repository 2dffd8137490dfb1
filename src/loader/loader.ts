import { isAbsolute } from 'node:path';
import { toError } from '../base/errors.js';
import { describeValue, quote } from '../base/text.js';
import { AppErrors } from '../device/app-errors.js';
import type { AppProcess } from '../device/app-process.js';
import type { Device } from '../device/device.js';
import { remembered } from '../project/file-memo.js';
import { AppTimers } from '../system/app-timers.js';
import { isPlatformModule, placeholderModule, requireModule } from './modules.js';
import { loadUi } from '../system/arkui/ui-gate.js';
import { createAppGlobals, sealAtEnd, withoutConsole } from './app-globals.js';
import { AppModule } from './app-module.js';
import { type CompiledFile, compileFile } from './compile.js';
import { LoadedModules } from './concurrent-functions.js';
import { type Dependency, ReadyModule } from './dependency.js';
import { toPath } from '../project/find-file.js';
import { enterProjectOf, FileGlobals } from './enter-project.js';
import { LoadError } from '../project/load-error.js';
import { findFileOrFolder, UnavailablePackage } from '../project/oh-packages.js';
import { upperLayersOf } from '../system/upper-layers.js';
import { skipsUnemulated } from '../system/app-project.js';
import { adviceOnLetterCase, isInHypium, resolveImport } from './resolve.js';
import { readData } from '../project/source.js';
import { canRunAsApp } from './seeded-packages.js';

type Namespace = Record<string, unknown>;

/** The app code that is running on one device: its modules, its globals and its timers. */
export class Loader {
  readonly globals: Namespace;
  readonly #device: Device;
  readonly #process: AppProcess;
  readonly #scopes: object;
  readonly #fileGlobals: FileGlobals;
  readonly #timers: AppTimers;
  readonly #files = new Map<string, Promise<Dependency>>();
  readonly #skippedPackages = new Set<string>();
  #override: (specifier: string) => Namespace | undefined = () => undefined;
  #borrowed: (path: string) => Promise<Dependency | undefined> | undefined = () => undefined;
  #stopped = false;

  constructor(device: Device, extraGlobals: Namespace = {}) {
    this.#device = device;
    this.#process = device.process;
    this.#scopes = sealAtEnd(Object.create(null) as object, device.process);
    this.#timers = new AppTimers(device);
    this.globals = Object.assign(createAppGlobals(device, this.#timers), extraGlobals);
    sealAtEnd(this.globals, device.process);
    this.#fileGlobals = new FileGlobals(device, this.globals);
    // At once, not in turn with the other services: a timer must not meet a store that is closing.
    const stopListening = device.switchingOff.listen(() => {
      stopListening();
      this.stop();
    });
  }

  /** Runs a file, unless it has run before, and resolves to its exports. */
  load(file: string | URL): Promise<Namespace> {
    return this.#import(() => this.#fetchEntry(file));
  }

  /** Compiles a file and all that it imports, runs nothing, and lists the modules. */
  async prepare(file: string): Promise<AppModule[]> {
    const reached = new Set<AppModule>();
    await this.#link(await this.#fetchEntry(file), reached);
    return [...reached];
  }

  /** Lets `exportsFor` answer the imports of files loaded from now on, before anything else. */
  override(exportsFor: (specifier: string) => Namespace | undefined): void {
    this.#override = exportsFor;
  }

  /** Lets `moduleFor` give another loader's instance of a file, in place of a new one. */
  borrow(moduleFor: (path: string) => Promise<Dependency | undefined> | undefined): void {
    this.#borrowed = moduleFor;
  }

  /** Runs code that is compiled already, as a new instance that also sees `extraGlobals`. */
  run(file: CompiledFile, extraGlobals: Namespace): Promise<Namespace> {
    return this.#import(() => this.#instantiateCompiled(file, extraGlobals));
  }

  // One made while the device was switching off has missed the signal.
  stop(): void {
    this.#stopped = true;
    this.#timers.stop();
  }

  async #import(fetch: () => Promise<Dependency>): Promise<Namespace> {
    const end = this.#device.begin('load');
    const refuse = (): never => {
      throw new Error(
        `Cannot load app code: ${this.#device.name} has restarted or stopped, or its app has ended.`,
      );
    };
    try {
      const linked = fetch().then((module) => this.#link(module, new Set()).then(() => module));
      const module = await this.#device.scheduler.outside(linked);
      if (this.#stopped || this.#process.hasEnded || this.#device.stopped) refuse();
      this.#process.hasCode = true;
      const pending = module instanceof AppModule ? module.evaluation.run() : undefined;
      // Before the wait, because the module may itself be awaiting settled().
      end();
      if (pending) await this.#process.unlessEnded(pending, refuse);
      return module.namespace;
    } finally {
      end();
    }
  }

  async #link(module: Dependency | Error, reached: Set<AppModule>): Promise<void> {
    if (!(module instanceof AppModule) || reached.has(module)) return;
    reached.add(module);
    const { path, syntax } = module.file;
    const specifiers = [...syntax.imports.map(({ specifier }) => specifier), ...syntax.requires];
    const linkOne = async (specifier: string): Promise<void> => {
      let link = module.links.get(specifier);
      if (!link || link instanceof Error) link = await this.#fetch(specifier, path).catch(toError);
      module.links.set(specifier, link);
      await this.#link(link, reached);
    };
    // A simulated run must not depend on which file is compiled first.
    if (this.#device.host.simulation) for (const specifier of specifiers) await linkOne(specifier);
    else await Promise.all(specifiers.map(linkOne));
  }

  async #fetch(specifier: string, importer: string): Promise<Dependency> {
    const given =
      this.#override(specifier) ?? (await upperLayersOf(this.#device).importOwn(specifier));
    if (given) return new ReadyModule(given);
    if (isPlatformModule(specifier, this.#device)) {
      return new ReadyModule(requireModule(this.#device, specifier), true);
    }
    const resolution = await this.#once(`import ${specifier}\n${importer}`, () =>
      resolveImport(specifier, importer),
    ).catch(toError);
    if (resolution instanceof Error) return this.#skipPackage(specifier, resolution);
    const { kind, id } = resolution;
    if (kind === 'node') return this.#fetchForNode(specifier, id);
    const advice = adviceOnLetterCase(specifier, importer, id);
    if (advice) this.#device.hints.report('import-letter-case', advice);
    return this.#fetchFile(id);
  }

  async #fetchForNode(specifier: string, id: string): Promise<Dependency> {
    if (this.#device.host.simulation && id.startsWith('file:')) {
      const path = toPath(id);
      const isSeeded = await this.#once(`seeded ${path}`, () => canRunAsApp(specifier, path));
      if (isSeeded) return this.#fetchFile(path);
      this.#device.hints.report(
        'not-repeatable',
        `The package ${quote(specifier)} is written for Node.js, so it sees the real clock and real random values.`,
      );
    }
    return new ReadyModule((await import(/* @vite-ignore */ id)) as Namespace);
  }

  /** Simulated emulators share what follows from files, until those change. */
  #once<T>(key: string, work: () => T): T {
    return this.#device.host.simulation ? remembered(key, work) : work();
  }

  #skipPackage(specifier: string, error: Error): Dependency {
    if (!(error instanceof UnavailablePackage) || !skipsUnemulated(this.#device)) throw error;
    if (!this.#skippedPackages.has(specifier)) {
      this.#skippedPackages.add(specifier);
      this.#device.hints.report('package-skipped', `${error.message} Calls into it are skipped.`);
    }
    return new ReadyModule(placeholderModule(this.#device, specifier), true);
  }

  #fetchEntry(file: string | URL): Promise<Dependency> {
    const find = (): string => findEntryFile(file);
    const path =
      typeof file === 'string' && isAbsolute(file) ? this.#once(`entry ${file}`, find) : find();
    enterProjectOf(this.#device, path);
    return this.#fetchFile(path);
  }

  #fetchFile(path: string): Promise<Dependency> {
    let module = this.#files.get(path);
    if (!module) {
      module = this.#instantiate(path);
      this.#files.set(path, module);
      // Nothing of it has run, so it may be mended and loaded again.
      module.catch(() => this.#files.delete(path));
    }
    return module;
  }

  async #instantiate(path: string): Promise<Dependency> {
    if (path.endsWith('.json')) {
      const data = readData(path, JSON.parse);
      return new ReadyModule({ ...(data as object), default: data });
    }
    return (
      (await this.#borrowed(path)) ??
      this.#instantiateCompiled(await this.#once(`compile ${path}`, () => compileFile(path)))
    );
  }

  async #instantiateCompiled(file: CompiledFile, extraGlobals?: Namespace): Promise<AppModule> {
    const { path } = file;
    this.#device.service(AppErrors).watch(path);
    if (file.usesUi) await loadUi(this.#device);
    const globals = isInHypium(path) ? withoutConsole(this.globals) : this.#fileGlobals.of(path);
    const module = new AppModule(file, {
      globals: extraGlobals ? (Object.setPrototypeOf(extraGlobals, globals) as object) : globals,
      scopes: this.#scopes,
      import: (specifier) => this.#import(() => this.#fetch(specifier, path)),
    });
    this.#device.service(LoadedModules).all.push(module);
    return module;
  }
}

/** The real path of a file that the user named. */
export function findEntryFile(file: unknown): string {
  if (!(file instanceof URL) && (typeof file !== 'string' || file === '')) {
    throw new TypeError(`load takes a path or a file URL, not ${describeValue(file)}.`);
  }
  const path = toPath(file);
  const found = findFileOrFolder(path);
  if (!found) {
    throw new LoadError(`Cannot find ${path}. A relative path starts from the working folder.`);
  }
  return found;
}
