import type { Preference } from './values.js';

/** How many digits of a number reach the file. */
export type Precision = 'full' | 'six-decimals';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A number that six decimals can hold is written the same way at either precision. */
export function formatDouble(value: number, precision: Precision): string {
  return precision === 'full' && needsFullPrecision(value) ? String(value) : sixDecimals(value);
}

export function parseDouble(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  if (/^[+-]?nan$/i.test(text)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return undefined;
}

/** The first number in a value that would come back changed from a device's file. */
export function firstRoundedNumber(preference: Preference): number | undefined {
  if (preference.type === 'doubleArray') return preference.value.find(needsFullPrecision);
  if (preference.type !== 'double') return undefined;
  return needsFullPrecision(preference.value) ? preference.value : undefined;
}

function needsFullPrecision(value: number): boolean {
  return Number.isFinite(value) && Number(sixDecimals(value)) !== value;
}

/** C's `%f`. `toFixed` differs from it for large numbers, negative zero and ties. */
export function sixDecimals(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (value < 0 || Object.is(value, -0)) return `-${sixDecimals(-value)}`;
  if (value === Infinity) return 'inf';
  if (Number.isInteger(value)) return `${BigInt(value)}.000000`;
  // Only multiples of 1/128 lie exactly halfway. C rounds them to the even digit.
  const tieRoundsDown = Number.isInteger(value * 128) && value.toFixed(7).endsWith('25');
  return tieRoundsDown ? value.toFixed(7).slice(0, -1) : value.toFixed(6);
}
