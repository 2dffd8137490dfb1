import type { Vector } from '../types.js';
import type { Draft } from './draft.js';
import { type KeyedRecord, type Page, pageOf } from './page.js';
import type { ReplicaState } from './replica-state.js';

/** The local writes of one commit. What only a peer needs is worked out when it is asked for. */
export class LocalCommit {
  readonly approximateSize: number;
  readonly #written: readonly KeyedRecord[];
  readonly #state: ReplicaState;

  constructor({ size, written, state }: Draft) {
    this.approximateSize = size;
    this.#written = written;
    this.#state = state;
  }

  /** The commit holds all that this replica wrote between these two vectors. */
  span(): { from: Vector; through: Vector } {
    const from: Record<string, number> = {};
    const through: Record<string, number> = {};
    for (const [, { writer, counter }] of this.#written) {
      const { id } = this.#state.writerAt(writer);
      from[id] ??= counter - 1;
      through[id] = counter;
    }
    return { from, through };
  }

  /** The writer id and counter of the newest write. */
  last(): readonly [writerId: string, counter: number] {
    const { self } = this.#state;
    const { writer, counter } = this.#written.at(-1)?.[1] ?? { writer: self, counter: 0 };
    return [this.#state.writerAt(writer).id, counter];
  }

  page(): Page {
    return pageOf(this.#written, this.#state);
  }
}
