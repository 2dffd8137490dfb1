import { parse } from 'acorn';
import type { Device } from '../device/device.js';
import { readSource } from '../project/source.js';
import { isSendableObject } from '../system/arkts/sendable.js';
import type { TaskFunction } from '../system/arkts/taskpool/task.js';
import type { CompiledFile } from './compile.js';
import { isMarked, type Origin } from './concurrent-functions.js';
import { Loader } from './loader.js';
import { editInPlace, parseModule } from './module-syntax.js';

const SHARED_MODULE = /^\s*(['"])use shared\1/m;
/** What only the UI thread has. */
const UI_GLOBALS = ['AppStorage', 'LocalStorage', 'PersistentStorage', 'getContext'];

/** A loader for code that a device runs off the UI thread. */
export function threadLoader(device: Device): Loader {
  const loader = new Loader(device);
  loader.borrow((path) =>
    SHARED_MODULE.test(readSource(path))
      ? device
          .service(Loader)
          .prepare(path)
          .then(([module]) => module)
      : undefined,
  );
  const { globals } = loader;
  for (const name of UI_GLOBALS) {
    const value = globals[name];
    const hint = `A task or worker uses ${name}, which a device has only on the UI thread. Pass the context or the value to it.`;
    Object.defineProperty(globals, name, {
      get: () => (device.hints.report('task-ui-global', hint), value),
    });
  }
  return loader;
}

/** The modules that a device's tasks import: instances of their own, apart from the app's. */
export class TaskThread {
  readonly #loader: Loader;
  readonly #functions = new Map<Origin, Promise<TaskFunction>>();

  constructor(device: Device) {
    this.#loader = threadLoader(device);
  }

  /** As on a device, the function's own file does not run again; what the function imports does. */
  load(origin: Origin): Promise<TaskFunction> {
    const { module, local } = origin;
    let loading = this.#functions.get(origin);
    if (!loading) {
      const sendables = module
        .declarations()
        .filter(
          ([, value]) =>
            typeof value === 'function' &&
            (isSendableObject(Object(value.prototype) as object) ||
              isMarked(module, 'Sendable', value as TaskFunction)),
        );
      loading = this.#loader
        .run(reducedTo(module.file, local), Object.fromEntries(sendables))
        .then((exports) => exports[local] as TaskFunction);
      this.#functions.set(origin, loading);
    }
    return loading;
  }
}

/** The file with only one function, the imports that it names, and the compiler's helpers. */
function reducedTo(file: CompiledFile, local: string): CompiledFile {
  const { body } = parse(file.code, { ecmaVersion: 'latest', sourceType: 'module' });
  const textOf = ({ start, end }: { start: number; end: number }): string =>
    file.code.slice(start, end);
  const own = body.find((node) => node.type === 'FunctionDeclaration' && node.id.name === local);
  const words = new Set(own && textOf(own).match(/[\p{ID_Continue}$]+/gu));
  const dropped = body.filter((node) =>
    node.type === 'ImportDeclaration'
      ? !node.specifiers.some((specifier) => words.has(specifier.local.name))
      : node !== own && !/^(var|function) __/.test(textOf(node)),
  );
  const code = `${editInPlace(
    file.code,
    dropped.map(({ start, end }) => ({ start, end, text: '' })),
  )}\nexport { ${local} };`;
  return { ...file, code, syntax: parseModule(code) };
}
