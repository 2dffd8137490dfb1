import type { Device } from '../../device/device.js';
import { AppErrors } from '../../system/app-errors.js';
import { track, untracked } from './tracking.js';

type Handler = (event: object) => unknown;

export interface Monitor {
  readonly paths: readonly string[];
  readonly method: string;
  readonly isSync: boolean;
}

/** How often in a row a watcher may change what it watches. */
export const MAX_REPEATS = 100;

const monitorsByPrototype = new WeakMap<object, Monitor[]>();

export function declareMonitor(prototype: object, monitor: Monitor): void {
  monitorsByPrototype.set(prototype, [...(monitorsByPrototype.get(prototype) ?? []), monitor]);
}

/** Starts the monitors that one class declares, and returns the functions that stop them. */
export function startMonitors(device: Device, instance: object, prototype: object): (() => void)[] {
  const monitors = monitorsByPrototype.get(prototype) ?? [];
  return monitors.map((monitor) => startMonitor(device, instance, monitor));
}

/** Calls the method once for all changes of one turn, with the first and the last value. */
function startMonitor(device: Device, instance: object, monitor: Monitor): () => void {
  const { paths, method, isSync } = monitor;
  let values: unknown[] = [];
  let isStopped = false;
  let repeats = 0;
  let isCalling = false;
  let stopTracking: () => void;
  const read = (): void => {
    stopTracking = track(
      () => (values = paths.map((path) => valueAt(instance, path))),
      () => {
        repeats = isCalling ? repeats + 1 : 0;
        if (isSync) compare();
        else void Promise.resolve().then(compare);
      },
    );
  };
  function compare(): void {
    if (isStopped) return;
    const before = values;
    read();
    const changes = paths
      .map((path, index) => ({ path, before: before[index], now: values[index] }))
      .filter((change) => !Object.is(change.before, change.now));
    if (changes.length === 0) return;
    const event = {
      dirty: changes.map(({ path }) => path),
      value: (path?: string) => changes.find((change) => !path || change.path === path),
    };
    const call = (): unknown => {
      if (repeats < MAX_REPEATS)
        return (Reflect.get(instance, method) as Handler).call(instance, event);
      const { name } = instance.constructor;
      throw new Error(`In ${name}, the @Monitor ${method} changes ${event.dirty[0]} for ever.`);
    };
    isCalling = true;
    untracked(() => device.service(AppErrors).guard(call));
    isCalling = false;
  }
  read();
  return () => {
    isStopped = true;
    stopTracking();
  };
}

function valueAt(root: unknown, path: string): unknown {
  return path
    .split('.')
    .reduce((value, key) => Reflect.get(Object(value) as object, key) as unknown, root);
}
