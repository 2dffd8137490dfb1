// Follows each typed text through the synced stores.
import { quote } from '../../base/text.js';
import { isInput } from '../../scenario/step.js';
import type { Moment, Store, Trace, Write } from '../trace.js';
import { wasPutAway } from './housekeeping.js';
import type { Inquiry } from './inquiry.js';
import { recordWith } from './leaves.js';
import type { Remedy } from './lost-update.js';
import { syncedWrites } from './synced-writes.js';

export interface Loss {
  readonly came: string;
  /** Completes "The same steps, with no faults, …". */
  readonly expected: string;
  readonly remedy: Remedy;
  /** The one that did the harm. */
  readonly write: Write;
}

/** Something that may be a loss. The run that it is compared with decides. */
export type Suspicion = (other: Trace) => Loss | undefined;

const syncs = (store: Store): boolean => store.syncs;

export const whenOf = ({ turn }: Write, { turns }: Trace): string =>
  turn < turns.length ? `step ${turn + 1}` : 'the end';

class Texts {
  constructor(private readonly inquiry: Inquiry) {}

  at({ data }: Moment): Set<string> {
    return this.inquiry.typed.inStores(data.values(), syncs);
  }

  had = ({ key, before }: Write): string[] => this.inquiry.typed.inRow(key, before);
  has = ({ key, after }: Write): string[] => this.inquiry.typed.inRow(key, after);

  /** What the writes take out of the synced stores, and what they put in. */
  changeBy(writes: readonly Write[]): { dropped: string[]; added: string[] } {
    const [had, has] = [this.had, this.has].map((texts) =>
      writes.filter(({ store }) => store.syncs).flatMap(texts),
    ) as [string[], string[]];
    return {
      dropped: had.filter((text) => !has.includes(text)),
      added: has.filter((text) => !had.includes(text)),
    };
  }
}

const byUserIn = ({ turns }: Trace, turn: number): Write[] =>
  turns[turn]?.writes.filter(({ isByUser }) => isByUser) ?? [];

/** Texts that were stored, are now on no device, and that no user meant to remove. */
export function lostTexts(inquiry: Inquiry): Suspicion[] {
  const { trace } = inquiry;
  const texts = new Texts(inquiry);
  const left = texts.at(trace.end);
  const writes = syncedWrites(trace);
  const stored = new Set(writes.flatMap(texts.has));
  return [...stored].flatMap((text): Suspicion | [] => {
    if (left.has(text)) return [];
    const carriers = writes.filter((write) => texts.has(write).includes(text));
    const [birth, last] = [carriers[0]!, carriers.at(-1)!];
    const write = writes
      .slice(writes.indexOf(last) + 1)
      .find(({ storeId, key }) => storeId === last.storeId && key === last.key);
    const wasKilled = ({ turn }: Write): boolean => {
      const step = trace.turns[turn]?.step;
      return step !== undefined && isInput(step) && step.killAfter !== undefined;
    };
    if (!write || wasKilled(birth) || wasKilled(write)) return [];
    const hadIt = texts.had(write).includes(text);
    const isMeant =
      write.isByUser && hadIt && texts.changeBy(byUserIn(trace, write.turn)).added.length === 0;
    // An app that saves after a pause stores what its user typed some steps later.
    const typedSince = texts
      .has(write)
      .find((fresh) => writes.find((first) => texts.has(first).includes(fresh)) === write);
    const isByUser = write.isByUser || typedSince !== undefined;
    if (isMeant || (!isByUser && wasPutAway(inquiry, text, write.turn))) return [];
    return (other) => {
      if (!texts.at(other.end).has(text)) return undefined;
      const twins = (
        write.isByUser
          ? byUserIn(other, write.turn)
          : other.writes.filter((twin) => texts.has(twin).includes(typedSince!)).slice(0, 1)
      ).filter(({ storeId }) => storeId === write.storeId);
      const keepsBeside = twins.some((twin) => texts.has(twin).includes(text));
      const makesKey = twins.some(({ before }) => before === undefined);
      // There the step edited another item, or did nothing: it did not mean the same.
      if (isByUser && !keepsBeside && !makesKey) return undefined;
      const sawSame = trace.turns[write.turn]?.saw?.typed === other.turns[write.turn]?.saw?.typed;
      if (isByUser && hadIt && (!sawSame || texts.changeBy(twins).dropped.length > 0))
        return undefined;
      const isList = keepsBeside && write.after?.startsWith('[');
      return {
        came: `${quote(text)}, which ${birth.device} stored at ${whenOf(birth, trace)}, is on no device at the end: ${write.device} ${write.after === undefined ? 'deleted' : 'wrote over'} it at ${whenOf(write, trace)}${isByUser ? '' : ', with no input from its user'}.`,
        expected: 'keep it.',
        remedy: !isByUser
          ? 'start'
          : !keepsBeside
            ? 'ids'
            : isList || birth.before === undefined
              ? 'list'
              : 'fields',
        write,
      };
    };
  });
}

/** Texts that a user deleted, and that came back with a write that was about something else. */
export function lostDeletions(inquiry: Inquiry): Suspicion[] {
  const { trace } = inquiry;
  const texts = new Texts(inquiry);
  const left = texts.at(trace.end);
  return trace.turns.flatMap((_, turn) => {
    const { dropped, added } = texts.changeBy(byUserIn(trace, turn));
    return (added.length > 0 ? [] : dropped).flatMap((text): Suspicion | [] => {
      const write = trace.writes.findLast(
        (later) => later.turn > turn && later.store.syncs && texts.has(later).includes(text),
      );
      if (!left.has(text) || !write) return [];
      const isUntouched =
        write.before !== undefined &&
        recordWith(text, write.before) === recordWith(text, write.after!);
      if (write.isByUser && !isUntouched) return [];
      return (other) =>
        texts.at(other.end).has(text) ||
        (write.isByUser && byUserIn(other, write.turn).length === 0)
          ? undefined
          : {
              came: `${quote(text)}, which was deleted at step ${turn + 1}, is back at the end: ${write.device} wrote it again at ${whenOf(write, trace)}.`,
              expected: 'leave it deleted.',
              remedy: write.isByUser ? 'list' : 'start',
              write,
            };
    });
  });
}
