// How SQLite converts and orders values: https://www.sqlite.org/datatype3.html, section 4.
import { formatGeneral } from '../../../../base/format-number.js';
import { compareUtf8, nativeString } from '../../../../base/text.js';
import type { FieldType } from '../../../../replica/schema/definition.js';
import type { Operand } from './spec.js';

/** A bigint is an INTEGER that a number would round. */
export type SqlValue = string | number | bigint | null;

const NUMERIC_TEXT = /^[ \t-\r]*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?[ \t-\r]*$/i;

/** What an operand becomes when it is compared with a field of `type`. */
export function withAffinity(operand: Operand, type: FieldType): SqlValue {
  if (typeof operand === 'boolean') return type === 'string' ? String(+operand) : +operand;
  if (typeof operand === 'number') {
    if (Number.isNaN(operand)) return null;
    return type === 'string' ? realText(operand) : operand;
  }
  const text = nativeString(operand);
  return type !== 'string' && NUMERIC_TEXT.test(text) ? numberOf(text) : text;
}

/** A field's value as LIKE sees it. */
export function textOf(cell: string | number, type: FieldType): string {
  return typeof cell === 'number' && type === 'double' ? realText(cell) : String(cell);
}

/** Null comes first, then numbers, then text in the order of its bytes. */
export function compareValues(a: SqlValue, b: SqlValue): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (typeof a === 'string') return typeof b === 'string' ? compareUtf8(a, b) : 1;
  if (typeof b === 'string') return -1;
  return a < b ? -1 : Number(a > b);
}

function numberOf(text: string): number | bigint {
  const number = Number(text);
  if (Number.isSafeInteger(number) || Math.abs(number) > 2 ** 63 || /[.e]/i.test(text)) {
    return number;
  }
  const integer = BigInt(text);
  return BigInt.asIntN(64, integer) === integer ? integer : number;
}

/** Fifteen digits, and always a decimal point: 1 is `1.0`. */
function realText(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? 'Inf' : '-Inf';
  const text = formatGeneral(value, 15);
  return text.includes('.') ? text : text.replace(/(?=e)|$/, '.0');
}
