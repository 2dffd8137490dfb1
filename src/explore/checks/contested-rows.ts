// Losses that no typed text shows: a field put back, a count that misses a tap, one key for two items.
import { quote } from '../../base/text.js';
import { rowAt, type Shown, type Trace, type Write } from '../trace.js';
import type { Inquiry } from './inquiry.js';
import { fieldInWords, type Leaf, leavesOf } from './leaves.js';
import { type Suspicion, whenOf } from './lost-texts.js';

/** Above this, a number is a time or an id. */
export const MAX_COUNT = 1e9;
/** The app's own bookkeeping, even where it is shown. */
export const REVISION = /\._*(v|ver|rev|revision|seq|schema|\w*version)$/i;
/** The mark of a soft delete. */
const TOMBSTONE = /\._*(is_?)?(del|deleted|removed|trashed|tombstone)(_?(at|time|flag))?$/i;

const leafInWords = (leaf: Leaf | undefined): string =>
  leaf === undefined ? 'missing' : typeof leaf === 'string' ? quote(leaf, 40) : String(leaf);

/** The row's fields at the end, if every device agrees on them. */
function finalLeaves({ end }: Trace, { storeId, key }: Write): Map<string, Leaf> | undefined {
  const values = new Set([...end.data.keys()].map((device) => rowAt(end, device, storeId, key)));
  const [value] = values;
  return values.size === 1 && value !== undefined ? leavesOf(value) : undefined;
}

/** The write of the same step in another run, if it went to the same row. */
const twinOf = ({ writes }: Trace, write: Write): Write | undefined =>
  writes.find(
    ({ turn, storeId, key }) =>
      turn === write.turn && storeId === write.storeId && key === write.key,
  );

interface Edit {
  readonly write: Write;
  readonly value: Leaf | undefined;
}

/** By path, the writes that changed it. Deleting the row changes none. */
function editsOf(writes: readonly Write[]): Map<string, Edit[]> {
  const edits = new Map<string, Edit[]>();
  for (const write of writes.filter(({ after }) => after !== undefined)) {
    const [before, after] = [leavesOf(write.before), leavesOf(write.after)];
    for (const path of new Set([...before.keys(), ...after.keys()])) {
      const value = after.get(path);
      if (value !== before.get(path))
        edits.set(path, [...(edits.get(path) ?? []), { write, value }]);
    }
  }
  return edits;
}

/** The last change to a field is undone by a write that was about another field. */
export function lostField({ trace }: Inquiry, writes: readonly Write[]): Suspicion[] {
  const winner = writes.at(-1)!;
  const final = finalLeaves(trace, winner);
  const changes = final ? [...editsOf(writes)] : [];
  // An edit against a deletion may go either way.
  const deleted = changes
    .filter(([path, edits]) => TOMBSTONE.test(path) && edits.some(({ value }) => value))
    .map(([path]) => path.replace(TOMBSTONE, ''));
  const isWinnersItem = (item: string): boolean =>
    changes.some(([path, edits]) => path.startsWith(item) && edits.at(-1)!.write === winner);
  return changes.flatMap(([path, edits]): Suspicion | [] => {
    const { write, value } = edits.at(-1)!;
    if (!write.isByUser || write === winner || final!.get(path) === value) return [];
    if (deleted.some((item) => path.startsWith(item) && (item === '' || isWinnersItem(item))))
      return [];
    return (other) => {
      const kept = twinOf(other, write) && twinOf(other, winner) && finalLeaves(other, winner);
      if (!kept || kept.get(path) !== value) return undefined;
      const isItem = /\[|\.length$/.test(path);
      const change = isItem
        ? 'an item of the list in'
        : `${fieldInWords(path)} to ${leafInWords(value)} in`;
      return {
        came: `At ${whenOf(write, trace)} ${write.device} changed ${change} the row ${quote(write.key)}. At the end no device has that change: ${winner.device} wrote the whole value at ${whenOf(winner, trace)}, with that part as it was before.`,
        expected: 'keep both changes.',
        remedy: isItem ? 'list' : 'fields',
        write: winner,
      };
    };
  });
}

/** After a fresh launch, so that they come from the store. By the line that drew them. */
function finalTexts({ returns }: Trace): Map<string, string[]> {
  const screens: (Shown | undefined)[] = [...returns.values()].map(({ shown }) => shown);
  const all = new Map<string, string[]>();
  for (const shown of screens)
    for (const [place, { texts }] of shown ?? [])
      all.set(place, [...(all.get(place) ?? []), ...texts]);
  return all;
}

/** Whatever its unit: 500 cents may be shown as 5.00. */
function showsNumber(text: string, number: number): boolean {
  const digitsOf = (figure: string): string => figure.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  const figures: string[] = text.replace(/\d+(:\d\d)+/g, '').match(/\d[\d.,]*/g) ?? [];
  return figures.map(digitsOf).includes(digitsOf(number.toFixed(2)));
}

/** Whether one line shows `got` in this run, and `sum` in its place in the other. */
function showsInstead(trace: Trace, got: number, other: Trace, sum: number): boolean {
  const here = finalTexts(trace);
  return [...finalTexts(other)].some(([place, texts]) => {
    const own = here.get(place) ?? [];
    return (
      texts.some((text) => !own.includes(text) && showsNumber(text, sum)) &&
      (got === 0 || own.some((text) => !texts.includes(text) && showsNumber(text, got)))
    );
  });
}

/** Two changes to a number add up in the other run. Here the later one took the earlier one's place. */
export function lostCount({ trace, first }: Inquiry, writes: readonly Write[]): Suspicion[] {
  const final = finalLeaves(trace, writes[0]!);
  return [...(final ? editsOf(writes) : [])].flatMap(([path, edits]): Suspicion | [] => {
    const got = final!.get(path);
    const isCount = edits.every(
      ({ value, write }) =>
        write.isByUser && typeof value === 'number' && Math.abs(value) < MAX_COUNT,
    );
    if (!isCount || REVISION.test(path) || edits.length < 2 || typeof got !== 'number') return [];
    const { write } = edits.at(-1)!;
    return (other) => {
      const sum = finalLeaves(other, write)?.get(path);
      // One of the values is what the later of two edits gives.
      if (typeof sum !== 'number' || sum === got || edits.some(({ value }) => value === sum))
        return undefined;
      const twins = other.writes.filter(
        ({ storeId, key }) => storeId === write.storeId && key === write.key,
      );
      const turnsOf = (all: readonly Edit[] = []): string =>
        all
          .map((edit) => edit.write.turn)
          .filter((turn) => turn >= first)
          .join();
      if (turnsOf(editsOf(twins).get(path)) !== turnsOf(edits)) return undefined;
      // A number that no screen shows, such as a revision or a position, may differ harmlessly.
      const isList = path.endsWith('.length');
      if (isList ? sum < got : !showsInstead(trace, got, other, sum)) return undefined;
      const steps = edits
        .map((edit) => edit.write.turn + 1)
        .join(', ')
        .replace(/, (\d+)$/, ' and $1');
      return {
        came: `Steps ${steps} each changed the row ${quote(write.key)}, and at the end ${fieldInWords(path)} is ${got} on every device.`,
        expected: `give ${sum}.`,
        remedy: isList ? 'list' : 'count',
        write,
      };
    };
  });
}

/** Two steps that make a row each in the other run have one row between them here. */
export function sharedKey(writes: readonly Write[]): Suspicion[] {
  const [first, ...later] = writes.filter(({ isByUser, after }) => isByUser && after !== undefined);
  if (!first || first.before !== undefined || writes.some(({ after }) => after === undefined))
    return [];
  return later.map((write) => (other) => {
    const madeBy = ({ turn, storeId }: Write): Write[] =>
      other.writes.filter(
        (twin) =>
          twin.turn === turn &&
          twin.storeId === storeId &&
          twin.before === undefined &&
          finalLeaves(other, twin),
      );
    const isAlike = ({ key }: Write): boolean =>
      key.replace(/\d+/g, '#') === write.key.replace(/\d+/g, '#');
    const [one, two] = [madeBy(first).find(isAlike), madeBy(write).find(isAlike)];
    if (!one || !two || one.key === two.key || twinOf(other, write)) return undefined;
    return {
      came: `Steps ${first.turn + 1} and ${write.turn + 1} each added an item, and both used the key ${quote(write.key)}, so one item is left.`,
      expected: 'leave two.',
      remedy: 'ids',
      write,
    };
  });
}
