// classic-level does not verify the blocks of LevelDB's table files. A changed byte in an index
// or a sequence number then hides a row without a trace, so the blocks are verified beforehand.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { listFolder } from '../../base/files.js';
import { damaged } from '../storage-error.js';
import { levelChecksum } from './level-checksum.js';

const FOOTER_BYTES = 48;
const MAGIC = Buffer.from('57fb808b247547db', 'hex');
const SNAPPY = 1;

/** Throws if a table file in `folder` fails a checksum. */
export function checkTables(folder: string): void {
  for (const name of listFolder(folder).filter((name) => name.endsWith('.ldb'))) {
    const path = join(folder, name);
    checkTable(path, readFileSync(path));
  }
}

export function checkTable(path: string, file: Buffer): void {
  // Without a footer it is what a killed compaction left, or LevelDB reports it at the first read.
  if (file.length < FOOTER_BYTES || !file.subarray(-MAGIC.length).equals(MAGIC)) return;

  /** The block at the offset and size that `handle` reads next, with its type byte at the end. */
  const verifiedBlock = (handle: Varints): Buffer => {
    const start = handle.next();
    const end = start + handle.next() + 1;
    const block = file.subarray(start, end);
    if (end + 4 <= file.length && levelChecksum(block) === file.readUInt32LE(end)) return block;
    throw damaged(`${path} fails its checksum at byte ${start}`);
  };

  // The footer leads to two indexes: of the filter, and of the data.
  const footer = new Varints(file, file.length - FOOTER_BYTES);
  for (const index of [verifiedBlock(footer), verifiedBlock(footer)]) {
    for (const handle of valuesOf(contentOf(index))) verifiedBlock(handle);
  }
}

function contentOf(block: Buffer): Buffer {
  const stored = block.subarray(0, -1);
  if (block.at(-1) !== SNAPPY) return stored;
  const snappy = createRequire(import.meta.url)('snappyjs') as typeof import('snappyjs');
  return snappy.uncompress(stored);
}

/** A block is entries, each three lengths, a key and a value, and then a counted list of offsets. */
function* valuesOf(block: Buffer): Generator<Varints> {
  const end = block.length - 4 * (block.readUInt32LE(block.length - 4) + 1);
  for (const entry = new Varints(block, 0); entry.offset < end;) {
    const [, keyBytes, valueBytes] = [entry.next(), entry.next(), entry.next()];
    yield new Varints(block, entry.offset + keyBytes);
    entry.offset += keyBytes + valueBytes;
  }
}

class Varints {
  constructor(
    private readonly bytes: Buffer,
    public offset: number,
  ) {}

  next(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.offset++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }
}
