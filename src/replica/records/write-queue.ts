import type { CallSite } from '../../base/call-site.js';
import type { Mutation } from '../types.js';
import { approximateSize } from './draft.js';

/** Stop adding to a commit at about this size, so that others get their turn. */
const MAX_GROUP_SIZE = 256 * 1024;

export interface Write {
  readonly mutations: readonly Mutation[];
  readonly site?: CallSite;
}

interface Group {
  readonly writes: Write[];
  readonly done: Promise<void>;
  size: number;
}

/** Runs a replica's operations in call order. Neighbouring writes share a commit and its promise. */
export class WriteQueue {
  /** Never rejects. */
  #tail: Promise<unknown> = Promise.resolve();
  #unfinished = 0;
  /** The last operation, if it is a commit that has not begun. */
  #group: Group | undefined;

  constructor(private readonly commit: (writes: readonly Write[]) => Promise<void> | undefined) {}

  get idle(): boolean {
    return this.#unfinished === 0;
  }

  write(write: Write): Promise<void> {
    const group = this.#group && this.#group.size < MAX_GROUP_SIZE ? this.#group : this.#newGroup();
    group.writes.push(write);
    for (const { key, value } of write.mutations) group.size += approximateSize(key, value);
    return group.done;
  }

  /** Runs `run` alone, after everything before it has been committed, and never at once. */
  run<T>(run: () => T | Promise<T>): Promise<T> {
    this.#group = undefined;
    this.#unfinished++;
    const done = this.#tail.then(run);
    this.#tail = done.then(this.#finished, this.#finished);
    return done;
  }

  readonly #finished = (): void => void this.#unfinished--;

  #newGroup(): Group {
    const writes: Write[] = [];
    const done = this.run(() => {
      if (this.#group?.writes === writes) this.#group = undefined;
      return this.commit(writes);
    });
    return (this.#group = { writes, done, size: 0 });
  }
}
