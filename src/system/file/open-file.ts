import {
  closeSync,
  copyFileSync,
  fstatSync,
  ftruncateSync,
  readSync,
  statSync,
  writeSync,
} from 'node:fs';
import { isAnyArrayBuffer } from 'node:util/types';
import { isCount, isRecord } from '../../base/guards.js';
import { WhenceType } from './api.js';
import { invalidArgument } from './file-error.js';

/** A file that an app has open. Node.js cannot seek, so the position is kept here. */
export class OpenFile {
  /** Whether the app has changed the file through this descriptor. */
  hasWritten = false;
  #position = 0;

  constructor(
    readonly descriptor: number,
    public hostPath: string,
    private readonly appends: boolean,
    private readonly onWrite: () => void,
  ) {}

  read(buffer: unknown, options: unknown): number {
    const bytes = bytesOf(buffer, 'an ArrayBuffer');
    const { offset, length = bytes.length } = rangeOf(options, bytes.length);
    const count = readSync(this.descriptor, bytes, 0, length, offset ?? this.#position);
    if (offset === undefined) this.#position += count;
    return count;
  }

  write(data: unknown, options: unknown): number {
    const bytes =
      typeof data === 'string' ? Buffer.from(data) : bytesOf(data, 'a string or an ArrayBuffer');
    const { offset, length = bytes.length } = rangeOf(options, bytes.length);
    if (this.appends) this.#position = this.#size();
    const position = this.appends ? null : (offset ?? this.#position);
    const count = writeSync(this.descriptor, bytes, 0, length, position);
    if (offset === undefined) this.#position += count;
    this.wrote();
    return count;
  }

  truncate(length: number): void {
    ftruncateSync(this.descriptor, length);
    this.wrote();
  }

  copyFrom(hostPath: string): void {
    // Fails unless the file is open for writing.
    ftruncateSync(this.descriptor, statSync(hostPath).size);
    copyFileSync(hostPath, this.hostPath);
    this.wrote();
  }

  wrote(): void {
    this.hasWritten = true;
    this.onWrite();
  }

  seek(offset: unknown, whence: unknown = WhenceType.SEEK_SET): number {
    const origins = [0, this.#position, this.#size()];
    const origin = typeof whence === 'number' ? origins[whence] : undefined;
    if (origin === undefined) throw invalidArgument('a WhenceType', whence);
    if (typeof offset !== 'number' || !isCount(origin + offset)) {
      throw invalidArgument('an offset that stays at or after the start of the file', offset);
    }
    return (this.#position = origin + offset);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  #size(): number {
    return fstatSync(this.descriptor).size;
  }
}

function bytesOf(data: unknown, expected: string): Uint8Array {
  if (isAnyArrayBuffer(data)) return new Uint8Array(data);
  if (!ArrayBuffer.isView(data)) throw invalidArgument(expected, data);
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** The checked `offset` and `length` of a read or a write. */
export function rangeOf(
  options: unknown,
  maxLength = Infinity,
): { offset?: number; length?: number } {
  if (options === undefined || options === null) return {};
  if (!isRecord(options)) throw invalidArgument('an object of options', options);
  const { offset, length, encoding = 'utf-8' } = options;
  if (encoding !== 'utf-8') throw invalidArgument("the encoding 'utf-8'", encoding);
  if (offset !== undefined && !isCount(offset))
    throw invalidArgument('an offset of 0 or more', offset);
  if (length !== undefined && !(isCount(length) && length <= maxLength)) {
    throw invalidArgument('a length that fits the buffer', length);
  }
  return { offset, length };
}
