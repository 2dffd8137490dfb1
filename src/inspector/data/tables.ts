import type { Tables } from '../../data/browsing.js';
import type { Value } from '../../replica/types.js';
import {
  type AnswerOf,
  PAGE_SIZE,
  type Preview,
  type TablePage,
  type TableView,
} from '../protocol.js';
import { failureOf, Refusal } from '../refused-request.js';
import { previewOf, previewOfText, textOf } from './values.js';

/** A page of the query, or else of the table; of the first table if there is no such table. */
export function readTable(database: Tables, view: TableView): TablePage {
  const outline = database.outline();
  const table = outline.tables.includes(view.table) ? view.table : outline.tables[0];
  const empty = { ...outline, table, columns: [], rows: [], total: 0 };
  if (table === undefined && view.sql === '') return empty;
  try {
    const { columns, rows, total } = database.select({ ...view, table: table ?? '' }, PAGE_SIZE);
    return {
      ...empty,
      columns: columns.map(({ name, type }) => ({ name, type: type ?? '' })),
      rows: rows.map((row) => row.map(previewOfCell)),
      total,
    };
  } catch (error) {
    return { ...empty, failure: failureOf(error) };
  }
}

/** The whole of one cell in the first row of `view`. */
export function readCell(database: Tables, view: TableView, column: number): AnswerOf<'cell'> {
  const value = database.select(view, 1).rows[0]?.[column];
  if (value === undefined) throw new Refusal(404, 'This row is no longer there.');
  return textOfCell(value);
}

function previewOfCell(value: unknown): Preview {
  if (value instanceof Uint8Array) return previewOf(value);
  const { type, text } = textOfCell(value);
  return previewOfText(type, text);
}

function textOfCell(value: unknown): AnswerOf<'cell'> {
  if (value === null) return { type: 'null', text: 'NULL' };
  if (typeof value === 'bigint') return { type: 'number', text: String(value) };
  if (typeof value !== 'object' || value instanceof Uint8Array) return textOf(value as Value);
  if (value instanceof Float32Array) return { type: 'vector', text: `[${value.join(', ')}]` };
  return { type: 'asset', text: JSON.stringify(value) };
}
