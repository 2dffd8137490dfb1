import { createRequire } from 'node:module';
import zlib from 'node:zlib';

type Crc32 = (text: string) => number;

// Node has had a native CRC-32 since 20.15; the library computes the same sum.
const crc32: Crc32 =
  (zlib as { crc32?: Crc32 }).crc32 ??
  (createRequire(import.meta.url)('crc-32') as { str: Crc32 }).str;

/** Puts a checksum in front of `text`. It also covers `key`, under which the text is kept. */
export function addChecksum(key: string, text: string): string {
  // Summing makes one piece of `both`, so its slice is quicker to write than a `text` in several.
  const both = key + text;
  return `${crc32(both) | 0} ${both.slice(key.length)}`;
}

/** The text that `addChecksum` was given, or undefined if it or its key has changed since. */
export function stripChecksum(key: string, checked: string): string | undefined {
  const end = checked.indexOf(' ');
  const text = checked.slice(end + 1);
  return end > 0 && Number(checked.slice(0, end)) === (crc32(key + text) | 0) ? text : undefined;
}
