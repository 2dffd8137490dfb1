// Pages and counts of a source's entries. Each is one pass over snapshots, which keeps nothing.
import type { Copy, Reader, Stored } from '../../data/browsing.js';
import {
  type AnswerOf,
  type EntryCounts,
  type EntryFilter,
  type EntryPage,
  type EntryRow,
  PAGE_SIZE,
} from '../protocol.js';
import { Refusal } from '../refused-request.js';
import { type DeviceReader, withReadable } from './readable.js';
import { walkSideBySide } from './side-by-side.js';
import { isSame, markOf, previewOfStored, searchTextOf, wholeTextOf } from './stored.js';

type Filter = Omit<EntryFilter, 'source'>;

interface Entry {
  readonly id: string;
  readonly key: string;
  readonly values: readonly (Stored | undefined)[];
  readonly differs: boolean;
  readonly matches: boolean;
}

export function readEntries(
  copies: readonly Copy[],
  filter: Filter,
  offset: number,
  signal: AbortSignal,
): Promise<EntryPage> {
  return withReadable(copies, async (readers) => {
    const rows: EntryRow[] = [];
    let matching = 0;
    await walk(readers, filter, signal, (entry) => {
      if (entry.matches && matching++ >= offset) rows.push(rowOf(entry, readers));
      return rows.length <= PAGE_SIZE;
    });
    const devices = readers.map(({ device }) => device);
    return { devices, rows: rows.slice(0, PAGE_SIZE), hasMore: rows.length > PAGE_SIZE };
  });
}

export function countEntries(
  copies: readonly Copy[],
  filter: Filter,
  signal: AbortSignal,
): Promise<EntryCounts> {
  return withReadable(copies, async (readers) => {
    const counts = { total: 0, matching: 0, differing: 0 };
    const entries = readers.map(({ device }): [string, number] => [device, 0]);
    await walk(readers, filter, signal, ({ values, differs, matches }) => {
      counts.total++;
      if (matches) counts.matching++;
      if (differs) counts.differing++;
      entries.forEach((entry, index) => (entry[1] += values[index] === undefined ? 0 : 1));
      return true;
    });
    return { ...counts, entries };
  });
}

/** The whole value of one entry. */
export async function readValue(copy: Copy, rowKey: string): Promise<AnswerOf<'value'>> {
  const stored = await readStored(copy, rowKey);
  if (stored !== undefined) return { ...wholeTextOf(stored), mark: markOf(stored) };
  throw new Refusal(404, 'This entry is no longer on that device.');
}

export async function readStored(copy: Copy, rowKey: string): Promise<Stored | undefined> {
  if (!copy.entries) throw new Refusal(400, 'This kind of store has no entries.');
  const reader = await copy.entries();
  try {
    return reader.get(rowKey);
  } finally {
    await reader.close?.();
  }
}

async function walk(
  readers: readonly Reader[],
  { search, onlyDiffering }: Filter,
  signal: AbortSignal,
  visit: (entry: Entry) => boolean,
): Promise<void> {
  const needle = search.toLowerCase();
  const holds = (text: string): boolean => text.toLowerCase().includes(needle);
  const isFound = (key: string, values: Entry['values']): boolean =>
    holds(key) || values.some((value) => value !== undefined && holds(searchTextOf(value)));
  const lists = readers.map(({ chunks }) => chunks);
  await walkSideBySide(lists, signal, (id, values) => {
    const key = readers[0]!.describe?.(id).key ?? id;
    const differs = values.some((value, index) => index > 0 && !isSame(value, values[0]));
    const matches =
      (differs || !onlyDiffering) &&
      (needle === '' || isFound(key, differs ? values : values.slice(0, 1)));
    return visit({ id, key, values, differs, matches });
  });
}

function rowOf({ id, key, values, differs }: Entry, readers: readonly DeviceReader[]): EntryRow {
  const unflushed = readers.filter((reader) => reader.unflushed?.has(id));
  const ownerColumn = readers.findIndex((reader) => reader.describe?.(id).isOwn);
  return {
    id,
    key,
    owner: readers.map((reader) => reader.describe?.(id).owner).find((name) => name !== undefined),
    ownerColumn: ownerColumn === -1 ? undefined : ownerColumn,
    differs,
    outliers: differs ? outliersOf(values) : [],
    values: values.map((value) => (value === undefined ? null : previewOfStored(value))),
    unflushed: unflushed.length > 0 ? unflushed.map(({ device }) => device) : undefined,
  };
}

/** Where no value has a majority, every column is an outlier. */
function outliersOf(values: Entry['values']): number[] {
  return values.flatMap((value, column) =>
    values.filter((other) => isSame(other, value)).length * 2 > values.length ? [] : column,
  );
}
