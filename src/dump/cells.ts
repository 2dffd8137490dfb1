// A cell of a table is plain JSON where that keeps its SQLite type, and else `{ type, value }`.
import { isRecord } from '../base/guards.js';
import type { SqlValue } from '../data/relational/storage/sqlite.js';
import type { Place } from './place.js';
import { readBytes, readInteger, readNumber, spellNumber } from './values.js';

/** Text that is not valid Unicode, or holds a NUL, as the bytes that the database has. */
export class RawText {
  constructor(readonly bytes: Uint8Array) {}
}

export type Cell = SqlValue | RawText;

const READERS = {
  integer: (place) => readInteger(place, 64),
  real: readNumber,
  bytes: readBytes,
  text: (place) => new RawText(readBytes(place)),
} satisfies Record<string, (place: Place) => Cell>;

const TYPES = Object.keys(READERS) as (keyof typeof READERS)[];

export function spellCell(cell: Cell): unknown {
  if (cell === null || typeof cell === 'string') return cell;
  if (typeof cell === 'bigint') {
    return Number.isSafeInteger(Number(cell))
      ? Number(cell)
      : { type: 'integer', value: String(cell) };
  }
  if (typeof cell === 'number') {
    const isFraction = Number.isFinite(cell) && !Number.isInteger(cell);
    return isFraction ? cell : { type: 'real', value: spellNumber(cell) };
  }
  const [type, bytes] = cell instanceof RawText ? ['text', cell.bytes] : ['bytes', cell];
  return { type, value: Buffer.from(bytes).toString('base64') };
}

export function readCell(place: Place): Cell {
  const { value } = place;
  if (value === null) return null;
  if (typeof value === 'string') return place.text();
  if (typeof value === 'boolean') return BigInt(value);
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value;
  if (!isRecord(value) || Array.isArray(value)) {
    throw place.expected('null, a string, a number, a boolean or { "type", "value" }');
  }
  const given = place.members('type', 'value');
  return READERS[given.type.oneOf(TYPES)](given.value);
}
