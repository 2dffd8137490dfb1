import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { decodeText, EncodingError } from '../base/decode-text.js';
import { errorMessage } from '../base/errors.js';
import { isRecord } from '../base/guards.js';
import { noteRead } from './file-memo.js';
import { isFile } from './find-file.js';
import { checkDepth, checkSize, type FileKind } from './limits.js';
import { LoadError, shortPath } from './load-error.js';

/** The bytes of one of the app's files, unless it is too large for its kind. */
export function readBytes(path: string, kind: FileKind): Buffer {
  checkSize(path, statSync(path).size, kind);
  return readFileSync(path);
}

/** The text of one of the app's files, with `\n` between its lines. */
export function readSource(path: string, kind: FileKind = 'a text file'): string {
  noteRead(path, 'content');
  try {
    return decodeText(readBytes(path, kind), shortPath(path)).replace(/\r\n?/g, '\n');
  } catch (error) {
    if (error instanceof LoadError) throw error;
    if (error instanceof EncodingError) throw new LoadError(error.message, path);
    throw new LoadError(`Cannot read ${shortPath(path)}: ${errorMessage(error)}`, path);
  }
}

/** Reads a data file with `parse`, and names the file if that fails. */
export function readData(path: string, parse: (text: string) => unknown): unknown {
  const text = readSource(path);
  checkDepth(path, text);
  try {
    return parse(text);
  } catch (error) {
    throw new LoadError(`${shortPath(path)} is not valid: ${errorMessage(error)}`, path);
  }
}

export function readJson5IfPresent(path: string): Record<string, unknown> | undefined {
  if (!isFile(path)) return undefined;
  const json5 = createRequire(import.meta.url)('json5') as typeof import('json5');
  const data = readData(path, (text) => json5.parse(text));
  return isRecord(data) ? data : undefined;
}
