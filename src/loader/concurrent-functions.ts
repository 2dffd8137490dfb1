// Finds the file that a function given to taskpool comes from, and whether it is marked there.
import type { Device } from '../device/device.js';
import { shortPath } from '../project/load-error.js';
import { readSource } from '../project/source.js';
import { taskError } from '../system/arkts/taskpool/errors.js';
import type { TaskFunctions } from '../system/arkts/taskpool/module.js';
import type { TaskFunction } from '../system/arkts/taskpool/task.js';
import type { AppModule } from './app-module.js';
import { LIFE_CHECK } from './inserted-words.js';

/** Where a function is declared at the top of a file. */
export interface Origin {
  readonly module: AppModule;
  /** Its name in the compiled code. */
  readonly local: string;
}

/** Every instance of an app's file on a device, on either thread. */
export class LoadedModules {
  readonly all: AppModule[] = [];
}

export function concurrentFunctions(device: Device): TaskFunctions {
  const { all } = device.service(LoadedModules);
  const origins = new WeakMap<object, Origin>();

  const originOf = (func: unknown): Origin | undefined => {
    if (typeof func !== 'function') return undefined;
    if (origins.has(func)) return origins.get(func);
    for (const module of all) {
      const [local] = module.declarations().find(([, value]) => value === func) ?? [];
      if (local && isMarked(module, 'Concurrent', func as TaskFunction))
        origins.set(func, { module, local });
    }
    return origins.get(func);
  };

  return {
    isConcurrent: (func) => originOf(func) !== undefined,
    locate(func) {
      const origin = originOf(func);
      if (origin)
        return async () =>
          device
            .service((await device.scheduler.outside(import('./task-thread.js'))).TaskThread)
            .load(origin);
      const name = func.name || 'an anonymous function';
      const home = all.find(
        ({ file }) =>
          /\.e?ts$/i.test(file.path) && file.code.includes(String(func).replaceAll(LIFE_CHECK, '')),
      );
      if (home) {
        throw taskError(
          'not-concurrent',
          `A task must be a function at the top of its file with @Concurrent before it, unlike ${name} in ${shortPath(home.file.path)}.`,
        );
      }
      device.hints.report(
        'task-shares-modules',
        `The task ${name} is not a @Concurrent function of a file that the device loaded, so it shares the caller's variables. ` +
          'On a device a task must be marked, and has its own instance of each module.',
      );
      return () => Promise.resolve(func);
    },
  };
}

/** The compiler drops a function's decorator, so the source is asked. */
export function isMarked(
  { file }: AppModule,
  mark: 'Concurrent' | 'Sendable',
  func: TaskFunction,
): boolean {
  const between = String.raw`(?:\s|//.*|/\*[^]*?\*/|export\b|default\b|async\b)*`;
  const declarations = readSource(file.path).matchAll(
    new RegExp(String.raw`@${mark}${between}function\s+([^\s(<]+)`, 'g'),
  );
  return (
    [...declarations].some(([, name]) => name === func.name) ||
    new RegExp(String.raw`^[^{]*\{\s*"use ${mark.toLowerCase()}"`).test(String(func))
  );
}
