// Losses that no typed text shows: a field put back, a count that misses a tap, one key for two items.
import { quote } from '../../base/text.js';
import { rowAt, shownText, type Trace, type Write } from '../trace.js';
import type { Inquiry } from './inquiry.js';
import { fieldInWords, type Leaf, leavesOf } from './leaves.js';
import { type Suspicion, whenOf } from './lost-texts.js';

/** Above this, a number is a time or an id. */
const MAX_COUNT = 1e9;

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
  return [...(final ? editsOf(writes) : [])].flatMap(([path, edits]): Suspicion | [] => {
    const { write, value } = edits.at(-1)!;
    if (!write.isByUser || write === winner || final!.get(path) === value) return [];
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

function finalScreens({ end, returns }: Trace): string[] {
  return [...end.shown.values(), ...[...returns.values()].map(({ shown }) => shown)].flatMap(
    (shown) => shownText(shown).split('\n'),
  );
}

/** Two changes to a number add up in the other run. Here the later one took the earlier one's place. */
export function lostCount({ trace }: Inquiry, writes: readonly Write[]): Suspicion[] {
  const final = finalLeaves(trace, writes[0]!);
  return [...(final ? editsOf(writes) : [])].flatMap(([path, edits]): Suspicion | [] => {
    const got = final!.get(path);
    const isCount = edits.every(
      ({ value, write }) =>
        write.isByUser && typeof value === 'number' && Math.abs(value) < MAX_COUNT,
    );
    if (!isCount || edits.length < 2 || typeof got !== 'number') return [];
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
          .filter((turn) => turn >= edits[0]!.write.turn)
          .join();
      if (turnsOf(editsOf(twins).get(path)) !== turnsOf(edits)) return undefined;
      // A number that no screen shows, such as a revision or a position, may differ harmlessly.
      const here = finalScreens(trace);
      const digits = String(Number(sum.toFixed(2))).replace(/\D/g, '');
      const shows = finalScreens(other).some(
        (text) => !here.includes(text) && text.replace(/[.,]/g, '').includes(digits),
      );
      const isList = path.endsWith('.length');
      if (isList ? sum < got : !shows) return undefined;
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
