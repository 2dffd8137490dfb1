import type { Tables } from '../../data/browsing.js';
import type { Value } from '../../replica/types.js';
import {
  PAGE_SIZE,
  type Preview,
  type TablePage,
  type TableView,
  type ValueText,
} from '../protocol.js';
import { failureOf } from '../refused-request.js';
import { previewOf, previewOfText, textOf } from './values.js';
import type { WholeValues } from './whole-values.js';

/** A page of the query, or else of the table; of the first table if there is no such table. */
export function readTable(database: Tables, view: TableView, cells: WholeValues): TablePage {
  const outline = database.outline();
  const table = outline.tables.includes(view.table) ? view.table : outline.tables[0];
  const empty = { ...outline, table, columns: [], rows: [], total: 0 };
  if (table === undefined && view.sql === '') return empty;
  try {
    const { columns, rows, ...counts } = database.select(
      { ...view, table: table ?? '' },
      PAGE_SIZE,
    );
    return {
      ...empty,
      columns: columns.map(({ name, type }) => ({ name, type: type ?? '' })),
      rows: rows.map((row) =>
        row.map((cell) => cells.keep(previewOfCell(cell), () => textOfCell(cell))),
      ),
      ...counts,
    };
  } catch (error) {
    return { ...empty, failure: failureOf(error) };
  }
}

function previewOfCell(value: unknown): Preview {
  if (value instanceof Uint8Array) return previewOf(value);
  const { type, text } = textOfCell(value);
  return previewOfText(type, text);
}

function textOfCell(value: unknown): ValueText<string> {
  if (value === null) return { type: 'null', text: 'NULL' };
  if (typeof value === 'bigint') return { type: 'number', text: String(value) };
  if (typeof value !== 'object' || value instanceof Uint8Array) return textOf(value as Value);
  if (value instanceof Float32Array) return { type: 'vector', text: `[${value.join(', ')}]` };
  return { type: 'asset', text: JSON.stringify(value) };
}
