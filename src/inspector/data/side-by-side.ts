import { compareUtf8 } from '../../base/text.js';
import { nextTurn, steadyClock } from '../../base/time.js';
import type { Chunks, Keyed } from '../../data/browsing.js';

/** How long a walk may keep the devices, and other requests, waiting. */
const SLICE_MS = 8;

/**
 * Visits each key of several ordered lists once, with what each list has for it, until `visit`
 * returns false. It holds one chunk per list at a time.
 */
export async function walkSideBySide<V>(
  lists: readonly Chunks<V>[],
  signal: AbortSignal,
  visit: (key: string, values: readonly (V | undefined)[]) => boolean,
): Promise<void> {
  const cursors = lists.map((chunks) => ({
    chunks,
    rows: [] as readonly Keyed<V>[],
    at: 0,
    done: false,
  }));
  let sliceEnd = steadyClock() + SLICE_MS;
  try {
    for (;;) {
      let lowest: string | undefined;
      for (const cursor of cursors) {
        if (!cursor.done && cursor.at === cursor.rows.length) {
          if (steadyClock() > sliceEnd) {
            await nextTurn();
            sliceEnd = steadyClock() + SLICE_MS;
          }
          signal.throwIfAborted();
          const next = await cursor.chunks.next();
          if (next.done) cursor.done = true;
          else [cursor.rows, cursor.at] = [next.value, 0];
        }
        const key = cursor.rows[cursor.at]?.key;
        if (key === undefined || key === lowest) continue;
        if (lowest === undefined || compareUtf8(key, lowest) < 0) lowest = key;
      }
      if (lowest === undefined) return;
      const values = cursors.map((cursor) =>
        cursor.rows[cursor.at]?.key === lowest ? cursor.rows[cursor.at++]?.value : undefined,
      );
      if (!visit(lowest, values)) return;
    }
  } finally {
    await Promise.allSettled(lists.map(async (chunks) => chunks.return?.()));
  }
}
