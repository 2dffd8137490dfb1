// The version of a row in a dump: `3fa1b2c4:17@1769846400000000 9bc0d1e2:3 1x8kz0p.qm42a7`. Those
// are the write itself, the writes that it had seen, and two checksums that show any edit.
import CRC32 from 'crc-32';
import * as v from 'valibot';
import { isCount } from '../../../base/guards.js';
import { MAX_COUNTER } from '../../../replica/records/page.js';
import type { Dot, StoredRecord } from '../../../replica/records/record.js';
import type { Value, Writer } from '../../../replica/types.js';
import { DeviceName, matching, members, spellValue, Uuid } from '../../dumping/schemas.js';

const LABEL_LENGTH = 8;

/** `received`: the copy has all of that writer's writes up to this counter, or what beat them. */
export const DumpedWriter = members({
  id: matching('a UUID', (text) => /^[0-9a-f-]{36}$/.test(text)),
  device: DeviceName,
  uuid: Uuid,
  received: v.custom<number>((given) => isCount(given) && given <= MAX_COUNTER, 'a counter'),
  imported: v.optional(v.boolean()),
});

export type DumpedWriter = v.InferOutput<typeof DumpedWriter>;

/** Its writers are places in the store's list in the dump. */
export interface Version extends Omit<StoredRecord, 'value'> {
  readonly isEdited: boolean;
}

/** The start of each id, or all of it where two start alike. */
export function labelsOf(writers: readonly Pick<Writer, 'id'>[]): string[] {
  const starts = writers.map(({ id }) => id.slice(0, LABEL_LENGTH));
  return new Set(starts).size === starts.length ? starts : writers.map(({ id }) => id);
}

export function spellVersion(key: string, record: StoredRecord, labels: readonly string[]): string {
  const { writer, counter, stamp, seen, value } = record;
  const dots = [[writer, counter, stamp], ...seen]
    .map(
      ([place, count, time]: readonly (number | undefined)[]) =>
        `${labels[place ?? 0]}:${count}${time ? `@${time}` : ''}`,
    )
    .join(' ');
  return `${dots} ${checksum(key + dots)}.${checksum(value)}`;
}

/** Undefined unless `text` is what a dump gave this key, and all its writers are listed. */
export function readVersion(
  key: string,
  text: string,
  value: Value | undefined,
  writers: readonly DumpedWriter[],
): Version | undefined {
  const [, dots = '', ownSum, valueSum] =
    /^((?:[\w-]+:\d{1,14}(?:@\d{1,16})? ?)+) (\w+)\.(\w+)$/.exec(text) ?? [];
  if (ownSum !== checksum(key + dots)) return undefined;
  const [own, ...seen] = dots.split(' ').map((dot) => {
    const [label = '', ...numbers] = dot.split(/[:@]/);
    return [writers.findIndex(({ id }) => id.startsWith(label)), ...numbers.map(Number)];
  });
  const [writer = -1, counter = 0, stamp = 0] = own ?? [];
  if (writer === -1 || seen.some(([place]) => place === -1)) return undefined;
  return {
    writer,
    counter,
    stamp,
    seen: seen as unknown as Dot[],
    isEdited: valueSum !== checksum(value),
  };
}

function checksum(value: Value | undefined): string {
  const text = value === undefined ? '' : JSON.stringify(spellValue(value));
  return (CRC32.str(text) >>> 0).toString(36);
}
