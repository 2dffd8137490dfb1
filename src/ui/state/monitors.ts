import type { Device } from '../../device/device.js';
import { cancelReaction, type Reaction, reactSoon, runOnce } from './reactions.js';
import { readWhole } from './traced.js';
import { Reader } from './tracking.js';

export type Handler = (event: object) => unknown;

/**
 * `plain` is `@Monitor`: it reads all its paths when one changes, and passes over a path that leads
 * nowhere. The others read each path alone, and also report that it has gone or come back.
 */
export type MonitorKind = 'plain' | 'async' | 'sync';

export interface Declared {
  readonly kind: MonitorKind;
  readonly paths: readonly string[];
  readonly handler: Handler;
}

const NOWHERE = Symbol('nowhere');

interface Watched {
  readonly value: { readonly path: string; before: unknown; now: unknown };
  readonly reader: Reader;
  /** For a path that ends in `.*`, which fires for any change to the object before it. */
  readonly wildcard:
    { readonly reader: Reader; object?: unknown; hasChanged?: boolean } | undefined;
  isReachable: boolean;
  isStale: boolean;
  isDirty: boolean;
}

/** Calls a handler once for the changes to its paths, with the first and the last value of each. */
export class Monitor implements Reaction {
  readonly stage: Reaction['stage'];
  readonly name: string;
  readonly #watched = new Map<string, Watched>();
  readonly #event: object;
  #depth = 0;

  constructor(
    readonly device: Device,
    private readonly target: object,
    private readonly handler: Handler,
    readonly kind: MonitorKind,
  ) {
    this.stage = kind === 'plain' ? 'monitor' : 'added monitor';
    this.name = `the @Monitor ${handler.name} of ${target.constructor.name}`;
    const dirty = (): Watched[] => [...this.#watched.values()].filter(({ isDirty }) => isDirty);
    this.#event = {
      get dirty() {
        return dirty().map(({ value }) => value.path);
      },
      value: (path?: string) => (path ? this.#watched.get(path) : dirty()[0])?.value,
    };
  }

  add(path: string): void {
    if (this.#watched.has(path)) return;
    const react = (): void => {
      watched.isStale = true;
      if (this.kind !== 'sync') return reactSoon(this);
      runOnce(this, ++this.#depth);
      this.#depth--;
    };
    const reactInside = (): void => {
      watched.wildcard!.hasChanged = true;
      react();
    };
    const isWild = this.kind !== 'plain' && path.endsWith('.*');
    const watched: Watched = {
      value: { path, before: undefined, now: undefined },
      reader: new Reader(react),
      wildcard: isWild ? { reader: new Reader(reactInside) } : undefined,
      ...{ isReachable: false, isStale: false, isDirty: false },
    };
    this.#watched.set(path, watched);
    this.#read(watched);
    settle(watched);
  }

  remove(path: string): void {
    const watched = this.#watched.get(path);
    watched?.reader.stop();
    watched?.wildcard?.reader.stop();
    this.#watched.delete(path);
  }

  stop(): void {
    for (const path of this.#watched.keys()) this.remove(path);
    cancelReaction(this);
  }

  run(): unknown {
    const all = [...this.#watched.values()];
    for (const watched of all) if (watched.isStale || this.kind === 'plain') this.#read(watched);
    if (!all.some(({ isDirty }) => isDirty)) return undefined;
    try {
      return this.handler.call(this.target, this.#event);
    } finally {
      all.forEach(settle);
    }
  }

  #read(watched: Watched): void {
    const { value, reader, wildcard, isReachable: wasReachable } = watched;
    const path = wildcard ? value.path.slice(0, -'.*'.length) : value.path;
    const found = reader.run(() => valueAt(this.target, path));
    watched.isStale = false;
    watched.isReachable = found !== NOWHERE;
    if (wildcard) {
      wildcard.reader.run(() => readWhole(found));
      watched.isDirty = Boolean(wildcard.hasChanged) || wildcard.object !== found;
      return void Object.assign(wildcard, { object: found, hasChanged: false });
    }
    if (this.kind === 'plain' && found === NOWHERE) return;
    value.now = found === NOWHERE ? undefined : found;
    const hasComeOrGone = this.kind !== 'plain' && wasReachable !== watched.isReachable;
    watched.isDirty = hasComeOrGone || value.before !== value.now;
  }
}

function settle(watched: Watched): void {
  watched.value.before = watched.value.now;
  watched.isDirty = false;
}

function valueAt(root: object, path: string): unknown {
  let value: unknown = root;
  for (const key of path.split('.')) {
    if (typeof value !== 'object' || value === null || !(key in value)) return NOWHERE;
    value = Reflect.get(value, key);
  }
  return value;
}

const declaredByPrototype = new WeakMap<object, Map<string, Declared>>();
const monitorsByTarget = new WeakMap<object, Map<string, Monitor>>();

/** Of two monitors of one class with the same paths, only the later one runs. */
export function declareMonitor(prototype: object, declared: Declared): void {
  const key = [declared.kind, ...declared.paths].join(' ');
  declaredByPrototype.set(
    prototype,
    new Map(declaredByPrototype.get(prototype)).set(key, declared),
  );
}

export const hasMonitors = (prototype: object): boolean => declaredByPrototype.has(prototype);

/** An object's monitors, by the name of their handler. One of `addMonitor` has a prefix. */
export function monitorsOf(target: object): Map<string, Monitor> {
  if (!monitorsByTarget.has(target)) monitorsByTarget.set(target, new Map());
  return monitorsByTarget.get(target)!;
}

/** Starts the monitors that one class declares. Each replaces a base class's of the same name. */
export function startMonitors(device: Device, instance: object, prototype: object): void {
  for (const { kind, paths, handler } of declaredByPrototype.get(prototype)?.values() ?? []) {
    const monitor = new Monitor(device, instance, handler, kind);
    monitorsOf(instance).get(handler.name)?.stop();
    monitorsOf(instance).set(handler.name, monitor);
    for (const path of paths) monitor.add(path);
  }
}

export function stopMonitors(target: object): void {
  for (const monitor of monitorsByTarget.get(target)?.values() ?? []) monitor.stop();
}
