import type { JSX } from 'preact';
import type { Source, TablePage, TableView } from '../../protocol.js';
import { visible } from '../display-text.js';
import { t, told } from '../language/language.js';
import { useKept } from '../use-kept.js';
import { useQuery } from '../use-query.js';
import { DatabaseRows } from './database-rows.js';
import { DeviceSelect } from './device-select.js';
import { Empty } from './empty.js';
import { Pager } from './pager.js';
import { Problem } from './problem.js';
import { SearchBox } from './search-box.js';
import { SqlBox } from './sql-box.js';

const UNSORTED = { sortBy: 0, descending: false };

interface Props {
  readonly source: Source;
  /** The device to show, if it has the database. */
  readonly wanted: string;
  readonly onChooseDevice: (name: string) => void;
}

/** One table of one device's database, or the result of a query. */
export function DatabaseView({ source, wanted, onChooseDevice }: Props): JSX.Element {
  const [view, setView] = useKept<TableView>(`view ${source.id}`, {
    table: '',
    sql: '',
    search: '',
    offset: 0,
    ...UNSORTED,
  });
  const change = (changes: Partial<TableView>): void =>
    setView((view) => ({ ...view, offset: 0, ...changes }));
  const { device, traits } =
    source.copies.find((copy) => copy.device === wanted) ?? source.copies[0]!;
  const request = { ...view, source: source.id, device };
  const query = useQuery('table', request, source.revision);
  const page = query.answer;
  const failure = query.failure ?? page?.failure;
  const shown = page?.rows.length ?? 0;
  return (
    <>
      <div class="toolbar">
        <DeviceSelect
          label={t('Device')}
          source={source}
          value={device}
          onChange={onChooseDevice}
        />
        {page?.table !== undefined && (
          <label class="field">
            {t('Table')}
            <select
              value={view.sql ? '' : page.table}
              onChange={(event) =>
                change({ table: event.currentTarget.value, sql: '', ...UNSORTED })
              }
            >
              {view.sql && <option value="">{t('Result of the query')}</option>}
              {page.tables.map((name) => (
                <option key={name} value={name}>
                  {visible(labelOfTable(name, page))}
                </option>
              ))}
            </select>
          </label>
        )}
        <SearchBox
          label={t('Search rows')}
          initial={view.search}
          onSearch={(search) => change({ search })}
        />
      </div>
      <SqlBox source={source.id} device={device} onQuery={(sql) => change({ sql, ...UNSORTED })} />
      {failure && <Problem failure={failure} />}
      {page?.cutAt && (
        <p class="caution" role="note">
          {t(
            'The query gives more than {count} rows. Only its first {count} are searched, sorted and counted here, so put WHERE and ORDER BY in the query.',
            { count: page.cutAt },
          )}
        </p>
      )}
      <div
        class="scroller"
        tabIndex={0}
        role="group"
        aria-label={t('Rows')}
        aria-busy={query.loading}
      >
        {page && page.columns.length > 0 && (
          <DatabaseRows page={page} request={request} onSort={change} />
        )}
        {page && !failure && shown === 0 && (
          <Empty
            icon="relationalStore"
            title={t(page.columns.length === 0 ? 'No tables' : 'No rows')}
          >
            {view.search || view.sql
              ? t('Nothing matches')
              : t('What the app writes appears here once it is committed.')}
          </Empty>
        )}
      </div>
      <footer>
        <span>
          {page &&
            [t('Schema version {version}', { version: page.version }), ...traits.map(told)].join(
              ' · ',
            )}
        </span>
        <Pager
          offset={view.offset}
          shown={query.loading ? 0 : shown}
          total={page?.total}
          hasMore={view.offset + shown < (page?.total ?? 0)}
          onMove={(offset) => change({ offset })}
        />
      </footer>
    </>
  );
}

function labelOfTable(name: string, { distributed }: TablePage): string {
  const { table, peer } = distributed.find((other) => other.name === name) ?? {};
  if (table === undefined) return name;
  return peer ? t('{table} from {peer}', { table, peer }) : t('{table} (distributed)', { table });
}
