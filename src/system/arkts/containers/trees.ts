// Where there is no such key, these give `undefined`, though the platform's types do not say so.
import { parameterError } from '../../../platform/parameter-error.js';
import { MapContainer, SetContainer } from './keyed.js';
import { ascending } from './sequence.js';
import { type Order, SortedMap } from './sorted-map.js';

/** Whether `first` comes before `second`; or a number, as for `Array.sort`. */
export type Comparator<T> = (first: T, second: T) => boolean | number;

/** A map in the order of its keys. */
export class TreeMap<K, V> extends MapContainer<K, V> {
  readonly #entries: SortedMap<K, V>;

  constructor(comparator?: Comparator<K>) {
    const entries = new SortedMap<K, V>(orderOf('TreeMap', comparator));
    super(entries);
    this.#entries = entries;
  }

  getFirstKey(): K {
    return this.#entries.keyAt(0);
  }

  getLastKey(): K {
    return this.#entries.keyAt(this.length - 1);
  }

  getLowerKey(key: K): K {
    return this.#entries.keyBefore(key);
  }

  getHigherKey(key: K): K {
    return this.#entries.keyAfter(key);
  }
}

/** A set in the order of its values. */
export class TreeSet<T> extends SetContainer<T> {
  readonly #entries: SortedMap<T, T>;

  constructor(comparator?: Comparator<T>) {
    const entries = new SortedMap<T, T>(orderOf('TreeSet', comparator));
    super(entries);
    this.#entries = entries;
  }

  remove(value: T): boolean {
    return this.#entries.delete(value);
  }

  getFirstValue(): T {
    return this.#entries.keyAt(0);
  }

  getLastValue(): T {
    return this.#entries.keyAt(this.length - 1);
  }

  getLowerValue(value: T): T {
    return this.#entries.keyBefore(value);
  }

  getHigherValue(value: T): T {
    return this.#entries.keyAfter(value);
  }

  popFirst(): T {
    return this.#entries.pairs.shift()?.[0] as T;
  }

  popLast(): T {
    return this.#entries.pairs.pop()?.[0] as T;
  }
}

function orderOf<T>(container: string, comparator: Comparator<T> | undefined): Order<T> {
  if (comparator === undefined || comparator === null) {
    // Numbers come before strings.
    return (first, second) => {
      if (first === second) return 0;
      const odd = [first, second].find((key) => typeof key === 'object' && key !== null);
      if (odd)
        throw parameterError(`${container} without a comparator`, 'numbers and strings', odd);
      return ascending(typeof first, typeof second) || ascending(first, second);
    };
  }
  if (typeof comparator !== 'function') throw parameterError(container, 'a function', comparator);
  return (first, second) => {
    if (first === second) return 0;
    const result = comparator(first, second);
    if (typeof result === 'number') return result;
    return Number(comparator(second, first)) - Number(result);
  };
}
