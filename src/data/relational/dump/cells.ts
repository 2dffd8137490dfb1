// A cell of a table is plain JSON where that keeps its SQLite type, and else `{ type, value }`.
import * as v from 'valibot';
import type { SqlValue } from '../storage/sqlite.js';
import type { Place } from '../../dumping/place.js';
import {
  AnyNumber,
  Bytes,
  integer,
  members,
  nameIn,
  spellNumber,
  Text,
} from '../../dumping/schemas.js';

/** Text that is not valid Unicode, or holds a NUL, as the bytes that the database has. */
export class RawText {
  constructor(readonly bytes: Uint8Array) {}
}

export type Cell = SqlValue | RawText;

const TYPES = {
  integer: integer(64),
  real: AnyNumber,
  bytes: Bytes,
  text: v.pipe(
    Bytes,
    v.transform((bytes) => new RawText(bytes)),
  ),
};

const Typed = members({ type: nameIn(TYPES), value: v.unknown() });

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
  if (typeof value === 'string') return place.read(Text);
  if (typeof value === 'boolean') return BigInt(value);
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value;
  if (Array.isArray(value))
    throw place.fault('This must be null, a string, a number, a boolean or { "type", "value" }.');
  return place.at('value').read<Cell>(TYPES[place.read(Typed).type]);
}
