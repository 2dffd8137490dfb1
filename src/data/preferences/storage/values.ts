/** What each type holds. A type is named after its element in the file. */
export interface PreferenceTypes {
  string: string;
  bool: boolean;
  double: number;
  /** JSON text. */
  object: string;
  uint8Array: Uint8Array;
  BigInt: bigint;
  stringArray: readonly string[];
  boolArray: readonly boolean[];
  doubleArray: readonly number[];
  // Only native code on a device writes the rest. They keep their type through a flush.
  int: number;
  long: bigint;
  float: number;
  intArray: readonly number[];
  int64Array: readonly bigint[];
}

export type PreferenceType = keyof PreferenceTypes;

/** A stored value. It is never changed in place, so it can be shared. */
export type Preference = {
  [T in PreferenceType]: { readonly type: T; readonly value: PreferenceTypes[T] };
}[PreferenceType];

export type Entries = ReadonlyMap<string, Preference>;

/** The items of an array, or else the value alone. */
export function itemsOf({ value }: Preference): ArrayLike<unknown> & Iterable<unknown> {
  return typeof value === 'object' ? value : [value];
}

/** Compares as a device does, so NaN differs from itself. */
export function isSamePreference(a: Preference | undefined, b: Preference | undefined): boolean {
  if (!a || !b || a.type !== b.type) return a === b;
  const left = itemsOf(a);
  const right = itemsOf(b);
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}
