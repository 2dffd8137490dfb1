import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { EntryCounts, EntryRow, Overview, Source } from '../../protocol.js';
import { list } from '../display-text.js';
import { t } from '../language/language.js';
import { useKept } from '../use-kept.js';
import { useQuery } from '../use-query.js';
import { Empty } from './empty.js';
import { EntryDialog, type Target } from './entry-dialog.js';
import { EntryTable } from './entry-table.js';
import { Icon } from './icon.js';
import { Pager } from './pager.js';
import { Problem } from './problem.js';
import { SearchBox } from './search-box.js';
import { SyncDialog } from './sync-dialog.js';
import { ValueDialog } from './value-dialog.js';
import { WhyDialog } from './why-dialog.js';

interface Props {
  readonly overview: Overview;
  readonly source: Source;
}

/** A KV store or preferences file: one row for each key, and one column for each device. */
export function EntriesView({ overview, source }: Props): JSX.Element {
  const [view, setView] = useKept(`view ${source.id}`, {
    search: '',
    onlyDiffering: false,
    offset: 0,
  });
  const [target, setTarget] = useState<Target>();
  const [why, setWhy] = useState<EntryRow>();
  const [syncing, setSyncing] = useState(false);
  const { search, onlyDiffering, offset } = view;
  const filter = { source: source.id, search, onlyDiffering };
  const page = useQuery('entries', { ...filter, offset }, source.revision);
  const counts = useQuery('count', filter, source.revision);
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => scroller.current?.scrollTo({ top: 0 }), [view]);

  const closeCell = (): void => setTarget(undefined);
  const compared = source.copies.length > 1;
  const absent = overview.devices
    .filter(({ name, peer }) => !peer && source.copies.every(({ device }) => device !== name))
    .map(({ name }) => name);
  // The count reads every row, so it can meet damage that the page does not reach.
  const problems = new Set([page, counts].flatMap(({ answer }) => answer?.problems ?? []));
  const rows = page.answer?.rows ?? [];
  return (
    <>
      <div class="toolbar">
        <SearchBox
          label={t('Search keys and values')}
          initial={search}
          onSearch={(search) => setView((view) => ({ ...view, search, offset: 0 }))}
        />
        {(compared || onlyDiffering) && (
          <label class="check">
            <input
              type="checkbox"
              checked={onlyDiffering}
              onChange={() => setView({ ...view, onlyDiffering: !onlyDiffering, offset: 0 })}
            />
            {t('Only differences')}
          </label>
        )}
        <span class="spacer" />
        {source.syncs && (
          <button onClick={() => setSyncing(true)}>
            <Icon name="sync" /> {t('Sync…')}
          </button>
        )}
        {source.module !== 'dataObject' && (
          <button class="primary" onClick={() => setTarget({ device: source.copies[0]!.device })}>
            <Icon name="plus" /> {t('Add entry')}
          </button>
        )}
      </div>
      {page.failure && <Problem failure={page.failure} />}
      {[...problems].map((message) => (
        <Problem key={message} failure={{ message }} />
      ))}
      <div class="scroller" ref={scroller} aria-busy={page.loading}>
        {page.answer && (
          <EntryTable
            source={source}
            page={page.answer}
            counts={counts.answer}
            onOpen={setTarget}
            onWhy={setWhy}
          />
        )}
        {page.answer?.devices[0] && rows.length === 0 && !page.loading && (
          <NoRows search={search} onlyDiffering={onlyDiffering} />
        )}
      </div>
      <footer>
        {counts.answer ? <Agreement counts={counts.answer} absent={absent} /> : <span />}
        <Pager
          offset={offset}
          shown={page.loading ? 0 : rows.length}
          total={counts.loading ? undefined : counts.answer?.matching}
          hasMore={page.answer?.hasMore ?? false}
          onMove={(offset) => setView({ ...view, offset })}
        />
      </footer>
      {target?.row && target.readOnly && (
        <ValueDialog source={source} device={target.device} row={target.row} onClose={closeCell} />
      )}
      {target && !target.readOnly && (
        <EntryDialog source={source} target={target} onClose={closeCell} />
      )}
      {why && (
        <WhyDialog
          overview={overview}
          source={source}
          row={why}
          onClose={() => setWhy(undefined)}
        />
      )}
      {syncing && <SyncDialog source={source} onClose={() => setSyncing(false)} />}
    </>
  );
}

function Agreement({
  counts: { total, differing, entries, problems },
  absent,
}: {
  counts: EntryCounts;
  /** The devices that lack the store. */
  absent: readonly string[];
}): JSX.Element {
  const lack =
    absent.length > 0 &&
    ` · ${t('{devices} {does|do} not have this store', { devices: list(absent), count: absent.length })}`;
  // Nothing is known of a copy that could not be read.
  const isOpenQuestion = differing === 0 && (problems.length > 0 || absent.length > 0);
  if (entries.length < 2 || total === 0 || isOpenQuestion)
    return (
      <span>
        {t('{count} {key|keys}', { count: total })}
        {lack}
      </span>
    );
  return differing === 0 ? (
    <span class="agreement">
      <Icon name="check" /> {t('The devices agree on {|all }{count} {key|keys}', { count: total })}
    </span>
  ) : (
    <span class="agreement differs">
      <Icon name="differs" /> {t('The devices differ on {count} {key|keys}', { count: differing })}
      {lack}
    </span>
  );
}

function NoRows(props: { search: string; onlyDiffering: boolean }): JSX.Element {
  if (props.search !== '') {
    return (
      <Empty icon="search" title={t('Nothing matches')}>
        {t(
          props.onlyDiffering
            ? 'No key or value that differs contains “{search}”.'
            : 'No key or value contains “{search}”.',
          { search: props.search },
        )}
      </Empty>
    );
  }
  return props.onlyDiffering ? (
    <Empty icon="check" title={t('No differences')}>
      {t('Every device holds the same value for every key.')}
    </Empty>
  ) : (
    <Empty icon="kv" title={t('No entries')}>
      {t('What the app writes appears here at once. You can also add an entry yourself.')}
    </Empty>
  );
}
