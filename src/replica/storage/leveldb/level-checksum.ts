import { createRequire } from 'node:module';

let crc32c: typeof import('crc-32') | undefined;

/** The masked CRC-32C that LevelDB writes beside each log record and table block. */
export function levelChecksum(bytes: Uint8Array): number {
  crc32c ??= createRequire(import.meta.url)('crc-32/crc32c') as typeof import('crc-32');
  const crc = crc32c.buf(bytes);
  return (((crc >>> 15) | (crc << 17)) + 0xa282ead8) >>> 0;
}
