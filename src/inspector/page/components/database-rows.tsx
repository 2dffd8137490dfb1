import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Preview, RequestOf, TablePage, TableView } from '../../protocol.js';
import { visible } from '../display-text.js';
import { t } from '../language/language.js';
import { Dialog } from './dialog.js';
import { Value } from './value.js';
import { KeptValue } from './whole-value.js';

interface Props {
  readonly page: TablePage;
  readonly request: RequestOf<'table'>;
  readonly onSort: (order: Pick<TableView, 'sortBy' | 'descending'>) => void;
}

/** A column's head sorts by it, and a cell opens its whole value. */
export function DatabaseRows({ page, request, onSort }: Props): JSX.Element {
  const [open, setOpen] = useState<{ name: string; preview: Preview }>();
  const { sortBy, descending } = request;
  const { table = '' } = page;
  const order = descending ? 'descending' : 'ascending';
  // Up, then down, then as it was.
  const sort = (column: number): void =>
    onSort({
      sortBy: column === sortBy && descending ? 0 : column,
      descending: column === sortBy && !descending,
    });
  const label = request.sql ? t('Result of the query') : t('Rows of {table}', { table });
  return (
    <>
      <table class="rows" aria-label={label}>
        <thead>
          <tr>
            {page.columns.map(({ name, type }, index) => (
              <th key={index} scope="col" aria-sort={sortBy === index + 1 ? order : undefined}>
                <button onClick={() => sort(index + 1)}>
                  {visible(name)} <small>{visible(type)}</small>
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {page.rows.map((row, index) => (
            <tr key={index}>
              {row.map((preview, column) => (
                <td key={column}>
                  <button
                    onClick={() => setOpen({ name: page.columns[column]?.name ?? '', preview })}
                  >
                    <Value preview={preview} typed={false} />
                  </button>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {open && (
        <Dialog title={<code>{visible(open.name)}</code>} onClose={() => setOpen(undefined)}>
          <KeptValue preview={open.preview} />
        </Dialog>
      )}
    </>
  );
}
