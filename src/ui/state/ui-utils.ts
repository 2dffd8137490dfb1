import type { Device } from '../../device/device.js';
import { platformError, reportHint } from '../../platform/platform-error.js';
import { type Handler, Monitor, monitorsOf } from './monitors.js';
import { enableV2Compatibility, observe, rawOf } from './observed.js';
import { runReactions } from './reactions.js';
import { isMadeObserved, makeObserved, targetOf } from './traced.js';
import { isV2 } from './versions.js';

/** Keeps the monitors of `addMonitor` apart from those of decorators, which cannot be cleared. */
const ADDED = 'added ';

export function uiUtils(device: Device): object {
  const refuse = (code: number, call: string, what: string, hint: string): never => {
    const message = `${call} failed because the ${what} is illegal.`;
    const error = platformError(code, message, {
      id: 'bad-argument',
      hint: `${call} takes ${hint}.`,
    });
    reportHint(device, error);
    throw error;
  };
  const checkedPaths = (
    call: string,
    target: unknown,
    path: unknown,
    handler: unknown,
  ): string[] => {
    if (!isV2(target)) {
      refuse(130000, call, 'target', 'a @ComponentV2, or an @ObservedV2 object that has a @Trace');
    }
    if (typeof path !== 'string' && !Array.isArray(path)) {
      refuse(130001, call, 'path', 'a path, or a list of paths');
    }
    const isNamed = typeof handler === 'function' && handler.name !== '';
    if (!isNamed && (handler || call === 'addMonitor')) {
      refuse(130002, call, 'monitorFunc', 'a function that has a name');
    }
    return [path].flat().map(String);
  };
  return {
    getTarget: (value: unknown) => (rawOf(value) === value ? targetOf(value) : rawOf(value)),
    makeObserved,
    makeV1Observed: (value: unknown) =>
      isV2(value) || isMadeObserved(value) ? value : observe(value),
    enableV2Compatibility,
    makeBinding: (get: () => unknown, set?: (value: unknown) => void): object =>
      Object.defineProperty({}, 'value', { get, set }),

    /** Handlers are told apart by name. One that is known already takes more paths, in its own mode. */
    addMonitor(
      target: object,
      path: unknown,
      handler: Handler,
      options?: { isSynchronous?: boolean },
    ): void {
      const paths = checkedPaths('addMonitor', target, path, handler);
      const kind = options?.isSynchronous ? 'sync' : 'async';
      const monitors = monitorsOf(target);
      const monitor =
        monitors.get(ADDED + handler.name) ?? new Monitor(device, target, handler, kind);
      monitors.set(ADDED + handler.name, monitor);
      if (monitor.kind === kind) for (const each of paths) monitor.add(each);
    },
    clearMonitor(target: object, path: unknown, handler?: Handler): void {
      const paths = checkedPaths('clearMonitor', target, path, handler);
      for (const [name, monitor] of monitorsOf(target)) {
        if (handler ? name !== ADDED + handler.name : !name.startsWith(ADDED)) continue;
        for (const each of paths) monitor.remove(each);
      }
    },

    applySync(task: () => unknown): unknown {
      const result = task();
      runReactions();
      return result;
    },
    flushUpdates: runReactions,
  };
}
