import { Signal } from '../../base/signal.js';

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
  value: unknown;
  /** One listener per link or prop. A property that has any cannot be deleted. */
  readonly changed: Signal<unknown>;
}

/** Named values in memory. */
export class LocalStorage {
  readonly #properties = new Map<string, Property>();

  constructor(initial: object = {}) {
    for (const [name, value] of Object.entries(initial)) this.setOrCreate(name, value);
  }

  has(name: string): boolean {
    return this.#properties.has(name);
  }

  get<T>(name: string): T | undefined {
    return this.#properties.get(name)?.value as T | undefined;
  }

  /** Changes a property that exists; false if there is none. */
  set<T>(name: string, value: T): boolean {
    const property = this.#properties.get(name);
    if (!property) return false;
    property.value = value;
    property.changed.emit(value);
    return true;
  }

  setOrCreate<T>(name: string, value: T): boolean {
    if (!this.set(name, value)) this.#properties.set(name, { value, changed: new Signal() });
    return true;
  }

  /** False if there is no such property, or if a link or a prop still holds it. */
  delete(name: string): boolean {
    return !this.#properties.get(name)?.changed.observed && this.#properties.delete(name);
  }

  /** Deletes everything, or nothing if a link or a prop still holds a property. */
  clear(): boolean {
    if ([...this.#properties.values()].some(({ changed }) => changed.observed)) return false;
    this.#properties.clear();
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
    return this.has(name) ? this.#handle(name, () => undefined) : undefined;
  }

  /** A two-way handle. As on a device, it is `undefined` if there is no such property. */
  link<T>(name: string): SubscribedAbstractProperty<T> {
    const release = this.watch(name, () => undefined);
    return (release && this.#handle(name, release)) as SubscribedAbstractProperty<T>;
  }

  /** A one-way handle: it follows the property, and what is set on it stays with it. */
  prop<T>(name: string): SubscribedAbstractProperty<T> {
    let local: unknown = this.get(name);
    const set = (value: unknown): void => void (local = value);
    const release = this.watch(name, set);
    const handle = release && { ...this.#handle(name, release), get: () => local, set };
    return handle as SubscribedAbstractProperty<T>;
  }

  setAndRef<T>(name: string, defaultValue: T): SubscribedAbstractProperty<T> {
    this.#ensure(name, defaultValue);
    return this.#handle(name, () => undefined);
  }

  setAndLink<T>(name: string, defaultValue: T): SubscribedAbstractProperty<T> {
    this.#ensure(name, defaultValue);
    return this.link(name);
  }

  setAndProp<T>(name: string, defaultValue: T): SubscribedAbstractProperty<T> {
    this.#ensure(name, defaultValue);
    return this.prop(name);
  }

  /** @internal Returns the function that stops watching, if there is such a property. */
  watch(name: string, listener: (value: unknown) => void): (() => void) | undefined {
    return this.#properties.get(name)?.changed.listen(listener);
  }

  /** @internal Puts a proxy of a property's value in its place, which is no change. */
  replaceQuietly(name: string, value: unknown): unknown {
    return (this.#properties.get(name)!.value = value);
  }

  #ensure(name: string, defaultValue: unknown): void {
    if (!this.has(name)) this.setOrCreate(name, defaultValue);
  }

  #handle<T>(name: string, release: () => void): SubscribedAbstractProperty<T> {
    return {
      get: () => this.get(name) as T,
      set: (value) => void this.set(name, value),
      info: () => name,
      aboutToBeDeleted: release,
    };
  }
}
