import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Source, TablePage } from '../../protocol.js';
import { visible } from '../format.js';
import { useQuery } from '../use-query.js';
import { DeviceSelect } from './device-select.js';
import { Empty } from './empty.js';
import { Pager } from './pager.js';
import { Problem } from './problem.js';
import { Value } from './value.js';

interface Props {
  readonly source: Source;
  /** The device to show, if it has the database. */
  readonly wanted: string;
  readonly onChooseDevice: (name: string) => void;
}

/** One table of one device's database. */
export function DatabaseView({ source, wanted, onChooseDevice }: Props): JSX.Element {
  const [view, setView] = useState({ table: '', offset: 0 });
  const { device, traits } =
    source.copies.find((copy) => copy.device === wanted) ?? source.copies[0]!;
  const query = useQuery('table', { ...view, source: source.id, device }, source.revision);
  const page = query.answer;
  const failure = query.failure ?? page?.failure;
  const shown = page?.rows.length ?? 0;
  return (
    <>
      <div class="toolbar">
        <DeviceSelect label="Device" source={source} value={device} onChange={onChooseDevice} />
        {page?.table !== undefined && (
          <label class="field">
            Table
            <select
              value={page.table}
              onChange={(event) =>
                setView({ ...view, table: event.currentTarget.value, offset: 0 })
              }
            >
              {page.tables.map((name) => (
                <option key={name} value={name}>
                  {visible(name)}
                </option>
              ))}
            </select>
          </label>
        )}
      </div>
      {failure && <Problem failure={failure} />}
      <div class="scroller" tabIndex={0} role="group" aria-label="Rows" aria-busy={query.loading}>
        {page?.table !== undefined && <Rows page={page} />}
        {page && !failure && shown === 0 && (
          <Empty icon="relationalStore" title={page.table === undefined ? 'No tables' : 'No rows'}>
            What the app writes appears here once it is committed.
          </Empty>
        )}
      </div>
      <footer>
        <span>{page && [`Schema version ${page.version}`, ...traits].join(' · ')}</span>
        <Pager
          offset={view.offset}
          shown={query.loading ? 0 : shown}
          total={page?.total}
          hasMore={view.offset + shown < (page?.total ?? 0)}
          onMove={(offset) => setView({ ...view, offset })}
        />
      </footer>
    </>
  );
}

function Rows({ page: { table, columns, rows } }: { page: TablePage }): JSX.Element {
  return (
    <table class="rows" aria-label={`Rows of ${table}`}>
      <thead>
        <tr>
          {columns.map(({ name, type }, index) => (
            <th key={index} scope="col">
              {visible(name)} <small>{visible(type)}</small>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            {row.map((preview, column) => (
              <td key={column}>
                <Value preview={preview} typed={false} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
