import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Happening, ITEMS_PER_KIND, type TimelineItem } from '../../protocol.js';
import { counted } from '../format.js';
import { Choice } from './choice.js';
import { Empty } from './empty.js';
import { TimelineEntry } from './timeline-entry.js';

const FILTERS = {
  All: {
    kinds: undefined,
    empty: 'Writes, transfers, conflicts and hints appear here as they happen.',
  },
  Sync: { kinds: ['transfer', 'refusal', 'conflict'], empty: 'Edit an entry, or start a sync.' },
  Conflicts: {
    kinds: ['conflict'],
    empty:
      'To see one, take a device offline, edit the same key on two devices, and sync them again.',
  },
  Problems: { kinds: ['refusal', 'hint'], empty: 'Refused syncs and hints appear here.' },
} satisfies Record<string, { kinds?: Happening['kind'][]; empty: string }>;

type Filter = keyof typeof FILTERS;

interface Props {
  readonly items: readonly TimelineItem[];
  readonly dropped: number;
}

export function Timeline({ items, dropped }: Props): JSX.Element {
  const [filter, setFilter] = useState<Filter>('All');
  const [clearedAt, setClearedAt] = useState(0);
  const { kinds, empty } = FILTERS[filter];
  const shown = items.filter(
    ({ version, what }) =>
      version > clearedAt && (kinds?.some((kind) => kind === what.kind) ?? true),
  );
  const clear = (): void => setClearedAt(Math.max(clearedAt, ...items.map((item) => item.version)));
  return (
    <aside class="timeline panel" aria-label="Timeline">
      <header>
        <h2>Timeline</h2>
        <button class="quiet" onClick={clear}>
          Clear
        </button>
        <Choice
          label="Show"
          options={Object.keys(FILTERS) as Filter[]}
          value={filter}
          onChange={setFilter}
        />
      </header>
      <div class="scroller" tabIndex={0} role="group" aria-label="Events, the newest first">
        {shown.length === 0 ? (
          <Empty icon="history" title="Nothing yet">
            {empty}
          </Empty>
        ) : (
          <ol>
            {shown.map((item) => (
              <TimelineEntry key={item.id} item={item} />
            ))}
          </ol>
        )}
      </div>
      {dropped > 0 && (
        <footer>
          Keeps the latest {ITEMS_PER_KIND} of each kind; {counted(dropped, 'older item')} gone.
        </footer>
      )}
    </aside>
  );
}
