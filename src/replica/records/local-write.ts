import type { StoreSchema } from '../schema/schema.js';
import type { Change, Mutation } from '../types.js';
import type { Draft } from './draft.js';
import { seenAfter } from './merge-rule.js';
import { NOTHING_SEEN } from './record.js';

/** The mutations as they will be stored: the last for each key, fitted to the schema. Or throws. */
export function checkedWrite(
  mutations: readonly Mutation[],
  schema: StoreSchema | undefined,
): readonly Mutation[] {
  const distinct = lastPerKey(mutations);
  for (const { key, value } of distinct) {
    // The change index and the wire both separate texts with NUL.
    if (key === '' || key.includes('\0') || (typeof value === 'string' && value.includes('\0'))) {
      throw new RangeError('A key cannot be empty, and neither keys nor strings can hold NUL.');
    }
  }
  if (!schema) return distinct;
  return distinct.map((mutation) =>
    mutation.value === undefined
      ? mutation
      : { ...mutation, value: schema.conform(mutation.value) },
  );
}

/**
 * Stages a `checkedWrite`, and returns what it changes. `now` is above every stamp that the
 * replica has seen or given out.
 */
export function stageWrite(
  draft: Draft,
  mutations: readonly Mutation[],
  now: number,
  self = draft.state.self,
): Change[] {
  const { state } = draft;
  const writer = state.writerAt(self);
  state.clock = now;
  // Of the right size, since most writes have one key and a list that grows reserves seventeen.
  const changes = new Array<Change>(mutations.length);
  let count = 0;

  for (const { key, value: after, stamp: made } of mutations) {
    const slot = draft.slot(key);
    const previous = slot.record;
    const before = previous?.value;
    if (before === undefined && after === undefined) continue;

    const counter = (state.cursor[self] = state.counterOf(self) + 1);
    const seen = previous ? seenAfter(self, previous) : NOTHING_SEEN;
    const stamp = made === undefined ? now : Math.max(made, (previous?.stamp ?? 0) + 1);
    draft.set(slot, { writer: self, counter, stamp, seen, value: after });
    changes[count++] = { key, before, after, writer };
  }
  return count === changes.length ? changes : changes.slice(0, count);
}

function lastPerKey(mutations: readonly Mutation[]): readonly Mutation[] {
  if (mutations.length < 2) return mutations;
  const byKey = new Map<string, Mutation>();
  for (const mutation of mutations) byKey.set(mutation.key, mutation);
  return byKey.size === mutations.length ? mutations : [...byKey.values()];
}
