import type { Value } from '../types.js';

/**
 * A write: its writer, by its place in the replica's list, and its counter. The stamp tells apart
 * two writes under one counter, as after a disk was rolled back. Format 2 did not keep it.
 */
export type Dot = readonly [writer: number, counter: number, stamp?: number];

/** The latest write to a key. */
export interface StoredRecord {
  readonly writer: number;
  readonly counter: number;
  /** Microseconds on the hybrid logical clock; above the stamp of every write it has seen. */
  readonly stamp: number;
  /** The rest of the version vector: the last write to this key seen from each other writer. */
  readonly seen: readonly Dot[];
  /** Undefined in a tombstone. */
  readonly value: Value | undefined;
}

export const NOTHING_SEEN: readonly Dot[] = [];

/** `writer,counter,stamp[,writer,counter[@stamp]]...;` then a letter for the type, then the value. */
export function encodeRecord({ writer, counter, stamp, seen, value }: StoredRecord): string {
  let others = '';
  for (const [place, count, time] of seen) others += `,${place},${count}${time ? `@${time}` : ''}`;
  return `${writer},${counter},${stamp}${others};${encodeValue(value)}`;
}

/** Does not validate: a malformed header gives numbers that are NaN. */
export function decodeRecord(text: string): StoredRecord {
  const fields = text.slice(0, text.indexOf(';')).split(',');
  const seen: Dot[] = [];
  for (let at = 3; at < fields.length; at += 2) {
    const [counter = NaN, stamp] = (fields[at + 1] ?? '').split('@').map(Number);
    seen.push(stamp ? [Number(fields[at]), counter, stamp] : [Number(fields[at]), counter]);
  }
  return {
    writer: Number(fields[0]),
    counter: Number(fields[1]),
    stamp: Number(fields[2]),
    seen,
    value: valueOf(text),
  };
}

export function stampOf(text: string): number {
  const start = text.indexOf(',', text.indexOf(',') + 1) + 1;
  return parseInt(text.slice(start, start + 17), 10);
}

/** The value alone, which is all that a read needs. */
export function valueOf(text: string): Value | undefined {
  const typeAt = text.indexOf(';') + 1;
  const payload = text.slice(typeAt + 1);
  switch (text[typeAt]) {
    case 's':
      return payload;
    case 'n':
      return Number(payload);
    case 'b':
      return new Uint8Array(Buffer.from(payload, 'base64'));
    case 't':
      return true;
    case 'f':
      return false;
    default:
      return undefined;
  }
}

function encodeValue(value: Value | undefined): string {
  switch (typeof value) {
    case 'string':
      return `s${value}`;
    case 'number':
      return Object.is(value, -0) ? 'n-0' : `n${value}`;
    case 'boolean':
      return value ? 't' : 'f';
    case 'undefined':
      return 'x';
    default:
      return `b${Buffer.from(value.buffer, value.byteOffset, value.length).toString('base64')}`;
  }
}
