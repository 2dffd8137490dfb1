import { useEffect, useState } from 'preact/hooks';
import { ITEMS_PER_KIND, type Overview, type Position, type TimelineItem } from '../protocol.js';
import { call, CallError, pause } from './api.js';

export type Connection = 'connecting' | 'live' | 'lost' | 'expired';

export interface Feed {
  readonly connection: Connection;
  readonly overview?: Overview;
  /** The newest first. */
  readonly items: readonly TimelineItem[];
  readonly dropped: number;
}

const BETWEEN_UPDATES_MS = 120;
const RETRY_MS = 1000;
/** Longer than the server ever holds an answer back. */
const SILENCE_MS = 25_000;

/** The emulator's state, kept current for as long as the page is open. */
export function useFeed(): Feed {
  const [feed, setFeed] = useState<Feed>({ connection: 'connecting', items: [], dropped: 0 });
  useEffect(() => void follow(setFeed), []);
  return feed;
}

async function follow(change: (update: (feed: Feed) => Feed) => void): Promise<void> {
  let position: Position = { digest: '', version: 0 };
  for (;;) {
    try {
      const update = await call('watch', position, AbortSignal.timeout(SILENCE_MS));
      const { overview, dropped } = update;
      position = update.position;
      change(({ items }) => ({
        connection: 'live',
        overview,
        dropped,
        items: merge(items, update.items),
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
    await visible();
  }
}

/** A browser allows a server six connections, so tabs in the background give theirs up. */
function visible(): Promise<unknown> {
  if (!document.hidden) return Promise.resolve();
  return new Promise((resolve) =>
    document.addEventListener('visibilitychange', resolve, { once: true }),
  );
}

function merge(
  known: readonly TimelineItem[],
  fresh: readonly TimelineItem[],
): readonly TimelineItem[] {
  if (fresh.length === 0) return known;
  const counts = new Map<string, number>();
  return [...new Map([...known, ...fresh].map((item) => [item.id, item])).values()]
    .sort((a, b) => b.id - a.id)
    .filter(({ what: { kind } }) => {
      const count = (counts.get(kind) ?? 0) + 1;
      counts.set(kind, count);
      return count <= ITEMS_PER_KIND;
    });
}
