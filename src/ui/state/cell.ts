import { Signal } from '../../base/signal.js';
import type { LocalStorage } from './local-storage.js';
import { isChange, isRendering } from './observed-collections.js';
import { deepCopy, observe, type Owner, ownersOf } from './observed.js';
import { Atom, Atoms, untracked } from './tracking.js';

/** A state variable of either version. */
export interface Variable {
  get(): unknown;
  set(value: unknown): void;
}

/** Registers what to do when the variable's struct goes away. */
export type OnRelease = (release: () => void) => void;

/** A V1 state variable. It changes when it is assigned, and with the first level of its object. */
export class Cell implements Variable, Owner {
  /** Fires at once, for `@Watch` and for the variables that follow this one. */
  readonly changed = new Signal();
  /** Fires with the name of a property that the page shows although it lacks `@Track`. */
  readonly readUntracked = new Signal<string>();
  readonly #atom = new Atom();
  readonly #trackedAtoms = new Atoms();
  #value: unknown;

  /** `adopt` is what becomes of a value that is assigned. */
  constructor(
    value: unknown,
    onRelease: OnRelease,
    private readonly adopt: (value: unknown) => unknown = observe,
  ) {
    this.#hold(adopt(value));
    onRelease(() => ownersOf(this.#value)?.delete(this));
  }

  get(): unknown {
    this.#atom.read();
    return this.#value;
  }

  peek(): unknown {
    return this.#value;
  }

  set(value: unknown): void {
    const before = this.#value;
    if (before === value) return;
    this.#hold(this.adopt(value));
    if (isChange(before, value)) this.changedInside();
  }

  readInside(key: string, isTracked: boolean): void {
    if (isTracked) this.#trackedAtoms.read(key);
    else if (isRendering()) this.readUntracked.emit(key);
  }

  changedInside(key?: string): void {
    if (key === undefined) this.#atom.changed();
    else this.#trackedAtoms.changed(key);
    untracked(() => this.changed.emit());
  }

  #hold(value: unknown): void {
    ownersOf(this.#value)?.delete(this);
    this.#value = value;
    ownersOf(value)?.add(this);
  }
}

/** A copy of `source` that each change there overwrites, and whose own changes stay with it. */
export function oneWayCell(source: Cell, onRelease: OnRelease): Cell {
  const copy = (): unknown => untracked(() => deepCopy(source.peek()));
  const cell = new Cell(copy(), onRelease);
  onRelease(source.changed.listen(() => cell.set(copy())));
  return cell;
}

/** A cell that is one with a property of a storage, which is created if there is none. */
export function storageCell(
  storage: LocalStorage,
  name: string,
  defaultValue: unknown,
  onRelease: OnRelease,
): Cell {
  if (!storage.has(name)) storage.setOrCreate(name, defaultValue);
  // The storage keeps the proxy, so that all who hold the object see one another's changes.
  const shared = (): unknown => storage.replaceQuietly(name, observe(storage.get(name)));
  const cell = new Cell(shared(), onRelease);
  onRelease(storage.watch(name, () => cell.set(shared()))!);
  cell.changed.listen(() => {
    if (storage.get(name) !== cell.peek()) storage.set(name, cell.peek());
  });
  return cell;
}
