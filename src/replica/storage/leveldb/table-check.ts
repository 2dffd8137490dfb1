// classic-level does not verify the blocks of LevelDB's table files. A changed byte in an index
// or a sequence number then hides a row without a trace, so the blocks are verified beforehand.
import { createRequire } from 'node:module';
import { damaged } from '../../storage-error.js';
import { levelChecksum } from './level-checksum.js';
import { Varints } from './varints.js';

const FOOTER_BYTES = 48;
const MAGIC = '57fb808b247547db';
const SNAPPY = 1;

/** Throws unless `file` starts with an intact table of `size` bytes. */
export function checkTable(path: string, file: Buffer, size: number): void {
  if (file.length < size) throw damaged(`${path} is cut short`);
  if (file.toString('hex', size - 8, size) !== MAGIC) throw damaged(`${path} has a damaged end`);

  /** The block at the offset and size that `handle` reads next, with its type byte at the end. */
  const verifiedBlock = (handle: Varints): Buffer => {
    const start = handle.next();
    const end = start + handle.next() + 1;
    const block = file.subarray(start, end);
    if (end + 4 <= size && levelChecksum(block) === file.readUInt32LE(end)) return block;
    throw damaged(`${path} fails its checksum at byte ${start}`);
  };

  // The footer leads to two indexes: of the filter, and of the data.
  const footer = new Varints(file, size - FOOTER_BYTES);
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
  for (const entry = new Varints(block); entry.offset < end;) {
    const [, keyBytes, valueBytes] = [entry.next(), entry.next(), entry.next()];
    yield new Varints(block, entry.offset + keyBytes);
    entry.offset += keyBytes + valueBytes;
  }
}
