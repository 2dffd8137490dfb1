import type { Draft } from './draft.js';
import { vectorOf } from './merge-rule.js';
import { packTexts, type Page } from './page.js';

/** The local writes of one commit. What only a peer needs is worked out when it is asked for. */
export class LocalCommit {
  constructor(private readonly draft: Draft) {}

  get approximateSize(): number {
    return this.draft.size;
  }

  /** How many counters it has used. */
  get writes(): number {
    const { before, state } = this.draft;
    return state.counterOf(state.self) - before.counterOf(state.self);
  }

  /** The writer id and counter of the newest write. */
  last(): readonly [writerId: string, counter: number] {
    const { state } = this.draft;
    return [state.writerAt(state.self).id, state.counterOf(state.self)];
  }

  page(): Page {
    const { changed, state, texts } = this.draft;
    const places = new Set<number>();
    for (const { record } of changed) {
      if (record) for (const [place] of vectorOf(record)) places.add(place);
    }
    return {
      writers: [...places].map((place) => [place, state.writerAt(place)]),
      sender: state.self,
      records: packTexts(texts),
    };
  }
}
