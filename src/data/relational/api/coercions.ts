// How a device's typed getters read a cell of another type.
import { RelationalError } from '../storage/relational-error.js';
import type { Cell } from '../storage/values.js';

const LONG_LIMIT = 2 ** 63;
const MAX_DECIMALS = 17;

export function mismatch(cell: Cell, wanted: string): RelationalError {
  const remedy =
    cell.type === 'blob'
      ? 'Declare the column as ASSET, ASSETS or FLOATVECTOR'
      : 'Read it with getValue()';
  return new RelationalError(
    'conversion',
    `The cell is of type ${cell.type} and cannot be read as ${wanted}. ${remedy}.`,
  );
}

function scalar(cell: Cell, wanted: string): null | bigint | number | string | Uint8Array {
  if (
    cell.type === 'asset' ||
    cell.type === 'assets' ||
    cell.type === 'vector' ||
    cell.type === 'bigint'
  ) {
    throw mismatch(cell, wanted);
  }
  return cell.value;
}

export function asLong(cell: Cell): number {
  if (cell.type === 'integer') return Number(cell.value);
  const value = scalar(cell, 'a number');
  const number = typeof value === 'string' ? parseLong(value) : Math.trunc(asDouble(cell));
  return Math.min(Math.max(number, -LONG_LIMIT), LONG_LIMIT) || 0;
}

export function asDouble(cell: Cell): number {
  const value = scalar(cell, 'a number');
  if (typeof value === 'string')
    return /^\s*[+-]?0x/i.test(value) ? parseLong(value) : parseFloat(value) || 0;
  return value instanceof Uint8Array ? 0 : Number(value);
}

export function asString(cell: Cell): string {
  const value = scalar(cell, 'a string');
  if (typeof value === 'number') return formatReal(value);
  return value === null || value instanceof Uint8Array ? '' : String(value);
}

export function asBlob(cell: Cell): Uint8Array {
  const value = scalar(cell, 'bytes');
  if (typeof value === 'string') return new TextEncoder().encode(value);
  return value instanceof Uint8Array ? value : new Uint8Array();
}

/** As C's `strtoll` with base 0: a numeric prefix, which may be hexadecimal or octal. */
function parseLong(text: string): number {
  const [, sign, hex, octal, decimal] =
    /^\s*([+-]?)(?:0x([\da-f]+)|(0[0-7]*)|(\d+))/i.exec(text) ?? [];
  const magnitude = hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : Number(decimal ?? 0);
  return sign === '-' ? -magnitude : magnitude;
}

/** Fixed notation, up to the last of 17 decimals that repeated multiplication finds non-zero. */
function formatReal(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  if (Number.isInteger(value)) return BigInt(value).toString();
  let decimals = 0;
  let fraction = Math.abs(value % 1);
  for (let place = 1; place <= MAX_DECIMALS; place++) {
    fraction *= 10;
    if (fraction >= 1) decimals = place;
    fraction %= 1;
  }
  return value.toFixed(decimals);
}
