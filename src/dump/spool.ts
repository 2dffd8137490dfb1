import { closeSync, createReadStream, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { decodeChunks } from '../base/decode-text.js';
import { errorCode, errorMessage } from '../base/errors.js';
import { MAX_FILE_BYTES, MAX_FILE_MIB } from './format.js';

const BLOCK_LENGTH = 1024 * 1024;

/**
 * A private copy of a file's text, any part of which can be read again. So a pipe will do as the
 * file, and what is imported is what was checked. Each UTF-16 unit takes two bytes.
 */
export class Spool {
  length = 0;
  readonly #descriptor: number;

  constructor(location: string) {
    this.#descriptor = openSync(location, 'w+');
  }

  /** `listener` hears the text as it is copied. */
  async fill(path: string, listener: (text: string) => void): Promise<void> {
    for await (const text of decodeChunks(readLimited(path), path)) {
      writeFileSync(this.#descriptor, text, 'utf16le');
      this.length += text.length;
      listener(text);
    }
  }

  slice(start: number, end: number): string {
    const bytes = Buffer.allocUnsafe((Math.min(end, this.length) - start) * 2);
    readSync(this.#descriptor, bytes, 0, bytes.length, start * 2);
    return bytes.toString('utf16le');
  }

  /** As in `line 3, column 7`. */
  describe(offset: number): string {
    let line = 1;
    let lineStart = 0;
    let afterReturn = -1;
    for (let start = 0; start < offset; start += BLOCK_LENGTH) {
      const block = this.slice(start, Math.min(start + BLOCK_LENGTH, offset));
      for (const { index, 0: char } of block.matchAll(/[\r\n]/g)) {
        if (char === '\r' || start + index !== afterReturn) line++;
        lineStart = start + index + 1;
        if (char === '\r') afterReturn = lineStart;
      }
    }
    return `line ${line}, column ${offset - lineStart + 1}`;
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}

async function* readLimited(path: string): AsyncGenerator<Buffer> {
  let size: number;
  try {
    size = statSync(path).size;
    if (size <= MAX_FILE_BYTES) {
      // A pipe has no size until it has been read.
      size = 0;
      for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
        if ((size += chunk.length) > MAX_FILE_BYTES) break;
        yield chunk;
      }
    }
  } catch (cause) {
    const code = errorCode(cause);
    if (code === 'ENOENT') throw new Error(`${path} does not exist.`, { cause });
    if (code === 'EISDIR') throw new Error(`${path} is a folder, not a dump.`, { cause });
    throw new Error(`${path} cannot be read: ${errorMessage(cause)}.`, { cause });
  }
  if (size <= MAX_FILE_BYTES) return;
  throw new Error(`${path} is larger than ${MAX_FILE_MIB} MiB, which is the limit. Split it.`);
}
