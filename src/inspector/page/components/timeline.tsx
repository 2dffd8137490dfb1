import type { JSX } from 'preact';
import { type Happening, ITEMS_PER_KIND, type TimelineItem } from '../../protocol.js';
import { type Phrase, t } from '../language/language.js';
import { useKept } from '../use-kept.js';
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
} satisfies Record<string, { kinds?: Happening['kind'][]; empty: Phrase }>;

type Filter = keyof typeof FILTERS;

interface Props {
  readonly items: readonly TimelineItem[];
  readonly dropped: number;
}

export function Timeline({ items, dropped }: Props): JSX.Element {
  const [filter, setFilter] = useKept<Filter>('timeline', 'All');
  const { kinds, empty } = FILTERS[filter];
  const shown = items.filter(({ what }) => kinds?.some((kind) => kind === what.kind) ?? true);
  return (
    <>
      <div class="toolbar">
        <Choice
          label={t('Show')}
          options={Object.keys(FILTERS) as Filter[]}
          nameOf={t}
          value={filter}
          onChange={setFilter}
        />
      </div>
      <div
        class="scroller timeline"
        tabIndex={0}
        role="group"
        aria-label={t('Events, the newest first')}
      >
        {shown.length === 0 ? (
          <Empty icon="history" title={t('Nothing yet')}>
            {t(empty)}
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
          {t('Keeps the latest {kept} of each kind; {count} older {item|items} gone.', {
            kept: ITEMS_PER_KIND,
            count: dropped,
          })}
        </footer>
      )}
    </>
  );
}
