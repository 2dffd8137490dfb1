import { Signal } from '../../base/signal.js';
import { deepCopy, observe, type Owner, ownersOf } from './observed.js';
import { isMadeObserved } from './traced.js';
import { Atom, Atoms, currentReader, untracked } from './tracking.js';
import { isV2 } from './versions.js';

/** A state variable of either version. */
export interface Variable {
  /** `struct` is the one whose member is read. */
  get(struct: object): unknown;
  set(value: unknown): void;
}

/** Registers what to do when the variable's struct goes away. */
export type OnRelease = (release: () => void) => void;

/** A V1 state variable. It changes when it is assigned, and with the first level of its object. */
export class Cell implements Variable, Owner {
  /** Fires at once, for `@Watch` and for the variables that follow this one. */
  readonly changed = new Signal();
  readonly #atom = new Atom(true);
  #trackedAtoms: Atoms | undefined;
  /** The struct that last showed it. */
  #shownBy: object | undefined;
  #value: unknown;

  /** `name` is for errors. `adopt` is what becomes of a value that is assigned. */
  constructor(
    readonly name: string,
    value: unknown,
    onRelease?: OnRelease,
    private readonly adopt: (value: unknown) => unknown = observe,
  ) {
    this.#hold(value);
    onRelease?.(() => this.release());
  }

  /** Only a statement of the struct itself follows its variable. */
  get(struct: object): unknown {
    const reader = currentReader();
    if (reader?.owner === struct) {
      this.#shownBy = struct;
      this.#atom.read();
    } else if (reader) reader.hasReadForeign = true;
    return this.#value;
  }

  peek(): unknown {
    return this.#value;
  }

  set(value: unknown): void {
    if (this.#value !== value) this.replace(value);
  }

  /** It is a change even if the value is the same. */
  replace(value: unknown): void {
    this.#hold(value);
    this.changedInside();
  }

  release(): void {
    ownersOf(this.#value)?.delete(this);
  }

  readInside(key: string, isTracked: boolean): void {
    if (!this.#shownBy || currentReader()?.owner !== this.#shownBy) return;
    if (isTracked) return (this.#trackedAtoms ??= new Atoms(true)).read(key);
    throw new Error(
      `Illegal usage of not @Track'ed property '${key}' on UI! The class of ${this.name} uses ` +
        '@Track, so each property that a page shows needs it.',
    );
  }

  changedInside(key?: string): void {
    if (key === undefined) this.#atom.changed();
    else this.#trackedAtoms?.changed(key);
    if (this.changed.observed) untracked(() => this.changed.emit());
  }

  #hold(value: unknown): void {
    const refused = refusedKindOf(value);
    if (refused) {
      const problem = `${this.name} is V1 state, and cannot hold ${refused}`;
      throw Object.assign(new TypeError(`Illegal variable value: ${problem}.`), { code: 140115 });
    }
    this.release();
    this.#value = this.adopt(value);
    ownersOf(this.#value)?.add(this);
  }
}

function refusedKindOf(value: unknown): string | undefined {
  // What stands in for a call that is not emulated is a function too.
  if (typeof value === 'function') return Symbol.toPrimitive in value ? undefined : 'a function';
  if (isV2(value)) return 'an @ObservedV2 object';
  return isMadeObserved(value) ? 'the result of makeObserved' : undefined;
}

/** A copy of `source` that each change there overwrites, and whose own changes stay with it. */
export function oneWayCell(source: Cell, onRelease: OnRelease): Cell {
  const copy = (): unknown => untracked(() => deepCopy(source.peek()));
  const cell = new Cell(source.name, copy(), onRelease);
  onRelease(source.changed.listen(() => cell.replace(copy())));
  return cell;
}
