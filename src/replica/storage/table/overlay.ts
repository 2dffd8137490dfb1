import { compareUtf8 } from '../../../base/text.js';
import type { Edit, Entry, Range, TableReader } from './table.js';

/** Edits that lie over a table. They are sorted by key only once somebody reads. */
export class Layer {
  readonly #byKey = new Map<string, Edit>();
  #unread: Edit[] = [];

  add(edits: readonly Edit[]): void {
    for (const edit of edits) this.#unread.push(edit);
  }

  byKey(): ReadonlyMap<string, Edit> {
    if (this.#unread.length === 0) return this.#byKey;
    for (const edit of this.#unread) this.#byKey.set(edit[0], edit);
    this.#unread = [];
    return this.#byKey;
  }

  /** Of several edits to one key, the last counts. */
  copyTo(edits: Edit[]): void {
    for (const edit of this.#byKey.values()) edits.push(edit);
    for (const edit of this.#unread) edits.push(edit);
  }
}

/** `layers` lie over the table, the last one on top. */
export function getThrough(
  layers: readonly Layer[],
  table: TableReader,
  key: string,
): string | undefined {
  for (let at = layers.length - 1; at >= 0; at--) {
    const edit = layers[at]?.byKey().get(key);
    if (edit) return edit[1];
  }
  return table.get(key);
}

export function scanThrough(
  layers: readonly Layer[],
  table: TableReader,
  range: Range,
): AsyncIterable<Entry[]> {
  const inRange = new Map<string, Edit>();
  for (const layer of layers) {
    for (const edit of layer.byKey().values()) if (isIn(range, edit[0])) inRange.set(edit[0], edit);
  }
  if (inRange.size === 0) return table.scan(range);
  const lastFirst = [...inRange.values()].sort(([a], [b]) => compareUtf8(b, a));
  return merged(table.scan(range), lastFirst);
}

/** Uses up `edits`, which are in falling order. */
async function* merged(chunks: AsyncIterable<Entry[]>, edits: Edit[]): AsyncGenerator<Entry[]> {
  /** Moves the edits up to `key` into `entries`, and says whether one was for that very key. */
  const take = (entries: Entry[], key?: string): boolean => {
    for (let edit; (edit = edits.at(-1)) && (!key || compareUtf8(edit[0], key) <= 0);) {
      edits.pop();
      if (edit[1] !== undefined) entries.push([edit[0], edit[1]]);
      if (edit[0] === key) return true;
    }
    return false;
  };
  for await (const chunk of chunks) {
    const entries: Entry[] = [];
    for (const entry of chunk) if (!take(entries, entry[0])) entries.push(entry);
    if (entries.length > 0) yield entries;
  }
  const rest: Entry[] = [];
  take(rest);
  if (rest.length > 0) yield rest;
}

function isIn({ gt, gte, lt }: Range, key: string): boolean {
  return (
    (lt === undefined || compareUtf8(key, lt) < 0) &&
    (gte === undefined || compareUtf8(key, gte) >= 0) &&
    (gt === undefined || compareUtf8(key, gt) > 0)
  );
}
