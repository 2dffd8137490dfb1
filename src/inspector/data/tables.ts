import { listTables, readRows, readVersion } from '../../device/relational/browse.js';
import type { AppValue } from '../../storage/relational/values.js';
import { PAGE_SIZE, type Preview, type TablePage } from '../protocol.js';
import { failureOf, Refusal } from '../refusal.js';
import type { Located } from './sources.js';
import { previewOf, previewOfText } from './values.js';

/** A page of the table `wanted`, or of the first if there is no such table. */
export function readTable(
  { device, address }: Located<'relationalStore'>,
  wanted: string,
  offset: number,
): TablePage {
  if (!address.readable) {
    throw new Refusal(
      422,
      "This database is encrypted with the app's own key.",
      'It can be read while the app has it open.',
    );
  }
  const id = { bundleName: address.bundleName, path: address.path };
  const version = readVersion(device, id);
  const tables = listTables(device, id).map(({ name }) => name);
  const table = tables.includes(wanted) ? wanted : tables[0];
  const empty = { version, tables, table, columns: [], rows: [], total: 0 };
  if (table === undefined) return empty;
  try {
    const { columns, rows, total } = readRows(device, id, table, { offset, limit: PAGE_SIZE });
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

function previewOfCell(value: AppValue): Preview {
  if (value === null) return { type: 'null', text: 'NULL' };
  if (typeof value === 'bigint') return previewOfText('number', String(value));
  if (typeof value !== 'object' || value instanceof Uint8Array) return previewOf(value);
  if (value instanceof Float32Array) return previewOfText('vector', `[${value.join(', ')}]`);
  return previewOfText('asset', JSON.stringify(value));
}
