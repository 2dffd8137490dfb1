// The form of LevelDB's write logs and MANIFEST, and of the journal. A record is split into
// fragments that never cross a block's edge, each after a checksum, a length and a type.
import { levelChecksum } from './level-checksum.js';

const BLOCK_BYTES = 32_768;
const HEADER_BYTES = 7;
const [WHOLE, FIRST, MIDDLE, LAST] = [1, 2, 3, 4];

export interface Log {
  readonly records: Buffer[];
  /** How many bytes from the start are intact. */
  readonly size: number;
}

/** Reads up to the first fragment that is not intact. */
export function readLog(bytes: Buffer): Log {
  const records: Buffer[] = [];
  let fragments: Buffer[] = [];
  for (let size = 0; ;) {
    const start = fragmentStart(size);
    const fragment = fragmentAt(bytes, start);
    if (!fragment) return { records, size };
    size = start + fragment.length + HEADER_BYTES - 1;
    fragments.push(fragment.subarray(1));
    if (fragment[0] === FIRST || fragment[0] === MIDDLE) continue;
    records.push(Buffer.concat(fragments));
    fragments = [];
  }
}

/** Where the log goes on after the flaw at `from`, if it does so within two blocks. */
export function nextIntact(bytes: Buffer, from: number): number | undefined {
  for (let start = from; start < Math.min(bytes.length, from + 2 * BLOCK_BYTES); start++) {
    if (fragmentAt(bytes, start)) return start;
  }
  return undefined;
}

/** Whether the log ends within the fragment after `size`, as when a write is killed or fails. */
export function endsMidway(bytes: Buffer, size: number): boolean {
  const content = fragmentStart(size) + HEADER_BYTES;
  return content > bytes.length || content + bytes.readUInt16LE(content - 3) > bytes.length;
}

/** The bytes that add `record` to a log of `size` bytes. */
export function frame(record: Buffer, size: number): Buffer {
  const most = record.length + (record.length >> 12) + 3 * HEADER_BYTES;
  const bytes = Buffer.allocUnsafe(most);
  let end = 0;
  for (let done = 0; end === 0 || done < record.length;) {
    const start = fragmentStart(size + end) - size;
    const room = BLOCK_BYTES - ((size + start) % BLOCK_BYTES) - HEADER_BYTES;
    const length = Math.min(room, record.length - done);
    const isLast = done + length === record.length;
    if (start > end) bytes.fill(0, end, start);
    bytes.writeUInt16LE(length, start + 4);
    bytes[start + 6] = end === 0 ? (isLast ? WHOLE : FIRST) : isLast ? LAST : MIDDLE;
    end = start + HEADER_BYTES + record.copy(bytes, start + HEADER_BYTES, done, (done += length));
    bytes.writeUInt32LE(levelChecksum(bytes.subarray(start + 6, end)), start);
  }
  return bytes.subarray(0, end);
}

let scratch: Buffer | undefined;

/** Like `frame`, without copies for a short text. The bytes last until the next call. */
export function frameText(text: string, size: number): Buffer {
  const room = BLOCK_BYTES - (size % BLOCK_BYTES) - HEADER_BYTES;
  if (text.length * 3 > room) return frame(Buffer.from(text), size);
  scratch ??= Buffer.allocUnsafeSlow(BLOCK_BYTES);
  const end = HEADER_BYTES + scratch.write(text, HEADER_BYTES);
  scratch.writeUInt16LE(end - HEADER_BYTES, 4);
  scratch[6] = WHOLE;
  scratch.writeUInt32LE(levelChecksum(scratch.subarray(6, end)), 0);
  return scratch.subarray(0, end);
}

/** The end of a block is padded when no header fits there. */
function fragmentStart(offset: number): number {
  const room = BLOCK_BYTES - (offset % BLOCK_BYTES);
  return room < HEADER_BYTES ? offset + room : offset;
}

/** The type and the content, if they are intact. */
function fragmentAt(bytes: Buffer, start: number): Buffer | undefined {
  const type = bytes[start + 6] ?? 0;
  if (type < WHOLE || type > LAST) return undefined;
  const end = start + HEADER_BYTES + bytes.readUInt16LE(start + 4);
  // The checksum does not cover the length.
  if (end > bytes.length) return undefined;
  const fragment = bytes.subarray(start + 6, end);
  return levelChecksum(fragment) === bytes.readUInt32LE(start) ? fragment : undefined;
}
