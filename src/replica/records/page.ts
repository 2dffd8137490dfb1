import { isCount } from '../../base/guards.js';
import type { Writer } from '../types.js';
import { decodeRecord, type StoredRecord } from './record.js';

/** Records on their way to another replica, in the form in which the sender stores them. */
export interface Page {
  /** The writers that the records name, each with its place in the sender's list. */
  readonly writers: readonly (readonly [place: number, writer: Writer])[];
  /** The place of the writer under which the sender writes now. */
  readonly sender?: number;
  /** UTF-8: a key, its record, the next key and so on, separated by NUL. */
  readonly records: Uint8Array;
  /** In the same form, without values: rows that no longer pass the filter of a filtered sync. */
  readonly withdrawn?: Uint8Array;
}

export type KeyedRecord = readonly [key: string, record: StoredRecord];

/** A page that no replica can have made. */
export class MalformedPageError extends Error {}

export const MAX_COUNTER = 2 ** 48;
/** The year 2200. Leaves every later local write room to count upwards. */
const MAX_STAMP = 7.258e15;
const MAX_KEY_BYTES = 2048;

/** `texts` alternates keys and encoded records. */
export function packTexts(texts: readonly string[]): Uint8Array {
  return Buffer.from(texts.join('\0'));
}

/** Checks and decodes records from a peer. `places` maps the sender's writers to the receiver's. */
export function unpackRecords(
  packed: Uint8Array | undefined,
  places: ReadonlyMap<number, number>,
): KeyedRecord[] {
  if (!packed?.length) return [];
  const texts = Buffer.from(packed.buffer, packed.byteOffset, packed.length).toString().split('\0');
  const placeOf = (writer: number, counter: number): number => {
    const place = places.get(writer);
    if (place === undefined || !isCount(counter) || counter === 0 || counter > MAX_COUNTER) {
      throw new MalformedPageError('a record has an invalid version');
    }
    return place;
  };

  const records: KeyedRecord[] = [];
  for (let at = 0; at < texts.length; at += 2) {
    const key = texts[at];
    const text = texts[at + 1] ?? '';
    const isTooLong =
      !!key && key.length * 3 > MAX_KEY_BYTES && Buffer.byteLength(key) > MAX_KEY_BYTES;
    if (!key || isTooLong) throw new MalformedPageError('a key is empty or too long');
    if (!/^[\d,@]+;[snbtfx]/.test(text)) throw new MalformedPageError('a record is unreadable');
    const { writer, counter, stamp, seen, value } = decodeRecord(text);
    if (!(stamp <= MAX_STAMP) || seen.some(([, , time = 0]) => time > MAX_STAMP)) {
      throw new MalformedPageError('a record has an invalid time');
    }
    records.push([
      key,
      {
        writer: placeOf(writer, counter),
        counter,
        stamp,
        seen: seen.map(([other, count, time]) => [placeOf(other, count), count, time]),
        value,
      },
    ]);
  }
  return records;
}
