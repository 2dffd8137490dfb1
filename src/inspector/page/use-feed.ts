import { useEffect, useState } from 'preact/hooks';
import {
  ITEMS_PER_KIND,
  LINES_PER_DEVICE,
  type LogLine,
  type Overview,
  type Position,
  type TimelineItem,
} from '../protocol.js';
import { call, CallError, inSight, pause } from './api.js';

export type Connection = 'connecting' | 'live' | 'lost' | 'expired';

export interface Feed {
  readonly connection: Connection;
  readonly overview?: Overview;
  /** The newest first. */
  readonly items: readonly TimelineItem[];
  readonly dropped: number;
  /** The newest first. */
  readonly lines: readonly LogLine[];
  readonly droppedLines: number;
  readonly run: string;
}

const BETWEEN_UPDATES_MS = 120;
const RETRY_MS = 1000;
/** Longer than the server ever holds an answer back. */
const SILENCE_MS = 25_000;

/** The emulator's state, kept current for as long as the page is open. */
export function useFeed(): Feed {
  const [feed, setFeed] = useState<Feed>({
    connection: 'connecting',
    items: [],
    dropped: 0,
    lines: [],
    droppedLines: 0,
    run: '',
  });
  useEffect(() => void follow(setFeed), []);
  return feed;
}

async function follow(change: (update: (feed: Feed) => Feed) => void): Promise<void> {
  let position: Position = { run: '', digest: '', version: 0, line: 0 };
  for (;;) {
    try {
      const update = await call('watch', position, AbortSignal.timeout(SILENCE_MS));
      const { overview, dropped, droppedLines } = update;
      position = update.position;
      const { run } = position;
      change((feed) => ({
        connection: 'live',
        overview,
        dropped,
        droppedLines,
        run,
        items: merge(
          feed.run === run ? feed.items : [],
          update.items,
          ({ what }) => what.kind,
          ITEMS_PER_KIND,
        ),
        lines: merge(
          feed.run === run ? feed.lines : [],
          update.lines,
          ({ device, level }) => `${level} ${device}`,
          LINES_PER_DEVICE,
        ),
      }));
      await pause(BETWEEN_UPDATES_MS);
    } catch (error) {
      const expired = error instanceof CallError && error.status === 401;
      change((feed) => ({ ...feed, connection: expired ? 'expired' : 'lost' }));
      if (expired) return;
      // No digest matches this one, so the next answer comes at once.
      position = { ...position, digest: '' };
      await pause(RETRY_MS);
    }
    await inSight();
  }
}

/** The newest first, and at most `limit` of each group. */
function merge<T extends { readonly id: number }>(
  known: readonly T[],
  fresh: readonly T[],
  groupOf: (item: T) => string,
  limit: number,
): readonly T[] {
  if (fresh.length === 0) return known;
  const counts = new Map<string, number>();
  return [...new Map([...known, ...fresh].map((item) => [item.id, item])).values()]
    .sort((a, b) => b.id - a.id)
    .filter((item) => {
      const count = (counts.get(groupOf(item)) ?? 0) + 1;
      counts.set(groupOf(item), count);
      return count <= limit;
    });
}
