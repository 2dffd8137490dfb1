import { quote } from '../../../base/text.js';
import type { ChangeSet } from '../../../replica/types.js';
import { KvError } from './kv-error.js';
import type { LoadedStore } from './loaded-store.js';

const MAX_OBSERVERS = 8;

export type Audience = ChangeSet['origin'] | 'all';

interface Observer {
  readonly audience: Audience;
  readonly stop: () => void;
}

/** The change listeners of an open store, over all of its handles. */
export class Observers {
  readonly #observers = new Set<Observer>();

  constructor(private readonly store: LoadedStore) {}

  get hearLocalChanges(): boolean {
    return [...this.#observers].some(({ audience }) => audience !== 'remote');
  }

  /** Returns the function that removes it. */
  add(audience: Audience, hear: (changeSet: ChangeSet) => void): () => void {
    if (this.#observers.size >= MAX_OBSERVERS) {
      throw new KvError(
        'over-limit',
        'too-many-listeners',
        `Store ${quote(this.store.storeId, 128)} has ${MAX_OBSERVERS} dataChange listeners, over ` +
          "all its handles, which is the limit. Remove one with off('dataChange', listener).",
      );
    }
    const stop = this.store.replica.changed.listen((changeSet) => {
      if (audience === 'all' || audience === changeSet.origin) hear(changeSet);
    });
    const observer = { audience, stop };
    this.#observers.add(observer);
    return () => {
      this.#observers.delete(observer);
      stop();
    };
  }

  clear(): void {
    for (const { stop } of this.#observers) stop();
    this.#observers.clear();
  }
}
