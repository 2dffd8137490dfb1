/** Whether properties can be read from `value`: any object, arrays included. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function isArrayOf<T>(value: unknown, isItem: (item: unknown) => item is T): value is T[] {
  if (!Array.isArray(value)) return false;
  // Unlike `every`, this visits holes.
  for (const item of value) if (!isItem(item)) return false;
  return true;
}

export function isString(value: unknown): value is string {
  return typeof value === 'string';
}

/** A whole number, zero or more. */
export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
