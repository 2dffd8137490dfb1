import { parameterError } from '../../platform/parameter-error.js';
import type { Parcel } from './parcel.js';

/** How one type of value lies in a parcel. */
export interface Codec<T> {
  write(parcel: Parcel, value: T): void;
  read(parcel: Parcel): T;
}

const MAX_STRING_LENGTH = 40_959;

function numeric(
  length: number,
  put: (room: Buffer, value: number) => unknown,
  get: (bytes: Buffer) => number,
): Codec<number> {
  return {
    write(parcel, value) {
      if (typeof value !== 'number') throw parameterError('This write', 'a number', value);
      put(parcel.append(length), value);
    },
    read: (parcel) => get(parcel.take(length)),
  };
}

/** A whole number, cut to a width as native code cuts it. */
function integer(cut: (value: number) => number): Codec<number> {
  return numeric(
    4,
    (room, value) => room.writeInt32LE(cut(value)),
    (bytes) => cut(bytes.readInt32LE()),
  );
}

export const BYTE = integer((value) => (value << 24) >> 24);
export const CHAR = integer((value) => value & 0xff);
export const SHORT = integer((value) => (value << 16) >> 16);
export const INT = integer((value) => value | 0);

export const LONG = numeric(
  8,
  (room, value) =>
    room.writeBigInt64LE(BigInt.asIntN(64, BigInt(Number.isFinite(value) ? Math.trunc(value) : 0))),
  (bytes) => Number(bytes.readBigInt64LE()),
);

/** A device writes a float as a double too. */
export const DOUBLE = numeric(
  8,
  (room, value) => room.writeDoubleLE(value),
  (bytes) => bytes.readDoubleLE(),
);

export const BOOLEAN: Codec<boolean> = {
  write(parcel, value) {
    if (typeof value !== 'boolean') throw parameterError('This write', 'a boolean', value);
    INT.write(parcel, Number(value));
  },
  read: (parcel) => INT.read(parcel) !== 0,
};

export const BYTES: Codec<Uint8Array> = {
  write(parcel, value) {
    INT.write(parcel, value.length);
    parcel.append(value.length).set(value);
  },
  read: (parcel) => new Uint8Array(parcel.take(INT.read(parcel))),
};

export const STRING: Codec<string> = {
  write(parcel, value) {
    if (typeof value !== 'string' || value.length > MAX_STRING_LENGTH) {
      throw parameterError(
        'This write',
        `a string of up to ${MAX_STRING_LENGTH} characters`,
        value,
      );
    }
    INT.write(parcel, value.length);
    parcel.append((value.length + 1) * 2).write(`${value}\0`, 'utf16le');
  },
  read: (parcel) =>
    parcel
      .take((INT.read(parcel) + 1) * 2)
      .toString('utf16le')
      .slice(0, -1),
};

export function arrayOf<T>(item: Codec<T>): Codec<T[]> {
  return {
    write(parcel, values) {
      if (!Array.isArray(values)) throw parameterError('This write', 'an array', values);
      INT.write(parcel, values.length);
      for (const value of values) item.write(parcel, value);
    },
    read(parcel) {
      const values: T[] = [];
      for (let left = INT.read(parcel); left > 0; left--) values.push(item.read(parcel));
      return values;
    },
  };
}

/** Packed, unlike the other arrays. */
export const BYTE_ARRAY: Codec<number[]> = {
  write(parcel, values) {
    if (!Array.isArray(values)) throw parameterError('This write', 'an array', values);
    BYTES.write(parcel, Uint8Array.from(values));
  },
  read: (parcel) => [...new Int8Array(BYTES.read(parcel))],
};
