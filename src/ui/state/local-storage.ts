import { quote } from '../../base/text.js';
import { Cell, oneWayCell, type OnRelease } from './cell.js';

/** A handle on one property of a storage. */
export interface SubscribedAbstractProperty<T> {
  get(): T;
  set(newValue: T): void;
  /** The property's name. */
  info(): string;
  /** Lets go of the property, so that it can be deleted. */
  aboutToBeDeleted(): void;
}

interface Property {
  readonly cell: Cell;
  /** The number of links and props. A property that has any cannot be deleted. */
  holders: number;
}

/** Named values in memory. As on a device, it observes the objects in it: `get` gives a proxy. */
export class LocalStorage {
  readonly #properties = new Map<string, Property>();

  constructor(initial: object = {}) {
    for (const [name, value] of Object.entries(initial)) this.setOrCreate(name, value);
  }

  /** @internal Before API 12, a storage refuses `undefined`, and makes no property of `null`. */
  get takesNothing(): boolean {
    return true;
  }

  has(name: string): boolean {
    return this.#properties.has(name);
  }

  get<T>(name: string): T | undefined {
    return this.#properties.get(name)?.cell.peek() as T | undefined;
  }

  /** Changes a property that exists; false if there is none. */
  set<T>(name: string, value: T): boolean {
    const property = this.#properties.get(name);
    if (!property || (value === undefined && !this.takesNothing)) return false;
    property.cell.set(value);
    return true;
  }

  setOrCreate<T>(name: string, value: T): boolean {
    if ((value === undefined || value === null) && !this.takesNothing) return false;
    if (!this.set(name, value)) this.#ensure(name, value);
    return true;
  }

  /** False if there is no such property, or if a link or a prop still holds it. */
  delete(name: string): boolean {
    const property = this.#properties.get(name);
    if (!property || property.holders > 0) return false;
    property.cell.release();
    return this.#properties.delete(name);
  }

  /** Deletes everything, or nothing if a link or a prop still holds a property. */
  clear(): boolean {
    if ([...this.#properties.values()].some(({ holders }) => holders > 0)) return false;
    for (const name of this.keys()) this.delete(name);
    return true;
  }

  keys(): IterableIterator<string> {
    return this.#properties.keys();
  }

  size(): number {
    return this.#properties.size;
  }

  /** A two-way handle that does not keep the property from being deleted. */
  ref<T>(name: string): SubscribedAbstractProperty<T> | undefined {
    const property = this.#properties.get(name);
    return property && handleOn(name, () => property.cell);
  }

  /** A two-way handle. As on a device, it is `undefined` if there is no such property. */
  link<T>(name: string): SubscribedAbstractProperty<T> {
    return (this.has(name) ? this.setAndLink(name, undefined) : undefined) as never;
  }

  /** A one-way handle: it follows the property with a deep copy, whose changes stay with it. */
  prop<T>(name: string): SubscribedAbstractProperty<T> {
    return (this.has(name) ? this.setAndProp(name, undefined) : undefined) as never;
  }

  setAndRef<T>(name: string, defaultValue: T): SubscribedAbstractProperty<T> {
    return handleOn(name, () => this.#ensure(name, defaultValue).cell);
  }

  setAndLink<T>(name: string, defaultValue: T): SubscribedAbstractProperty<T> {
    return handleOn(name, (onRelease) => this.hold(name, defaultValue, onRelease));
  }

  setAndProp<T>(name: string, defaultValue: T): SubscribedAbstractProperty<T> {
    return handleOn(name, (onRelease) =>
      oneWayCell(this.hold(name, defaultValue, onRelease), onRelease),
    );
  }

  /** @internal A property's variable, which is made if there is none, and stays until the release. */
  hold(name: string, defaultValue: unknown, onRelease: OnRelease): Cell {
    const property = this.#ensure(name, defaultValue);
    property.holders++;
    onRelease(() => property.holders--);
    return property.cell;
  }

  #ensure(name: string, value: unknown): Property {
    if (!this.has(name)) {
      const cell = new Cell(`the storage's property ${quote(String(name))}`, value);
      this.#properties.set(name, { cell, holders: 0 });
    }
    return this.#properties.get(name)!;
  }
}

function handleOn<T>(
  name: string,
  take: (onRelease: OnRelease) => Cell,
): SubscribedAbstractProperty<T> {
  const releases: (() => void)[] = [];
  const cell = take((release) => releases.push(release));
  const handle = {
    /** A `@State` that holds the handle sees this change, and so shows what is set through it. */
    sets: 0,
    get: () => cell.peek() as T,
    set(value: T): void {
      if (value === cell.peek()) return;
      cell.set(value);
      (this ?? handle).sets++;
    },
    info: () => name,
    aboutToBeDeleted: () => releases.splice(0).forEach((release) => release()),
  };
  return handle;
}
