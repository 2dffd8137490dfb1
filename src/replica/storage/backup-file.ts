// A backup is lines of text: a header, chunks of table entries, and the number of chunks.
import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import * as v from 'valibot';
import { renamePath } from '../../base/files.js';
import { count as countSchema } from '../../base/schemas.js';
import { addChecksum, stripChecksum } from './checksum.js';
import { Cipher } from './cipher.js';
import { upgraded } from './format-1.js';
import type { KeyFolder } from './key-folder.js';
import { futureFormat, StorageError } from '../storage-error.js';
import type { Entry } from './table/table.js';

const FORMAT = 3;
const MAX_HEADER_BYTES = 4096;
const READ_BYTES = 256 * 1024;

export interface BackupFile {
  readonly path: string;
  /** The kind of store. A backup restores only into a store with the same label. */
  readonly label: string;
}

const HEADER = v.object({
  arkdataBackup: countSchema,
  label: v.optional(v.unknown()),
  keyId: v.optional(v.string()),
});

/**
 * An encrypted backup has a key of its own, so it outlives its store's key. It takes over the key
 * of the backup that it replaces, so that copies of that one stay readable.
 */
export async function writeBackup(
  { path, label }: BackupFile,
  chunks: AsyncIterable<Entry[]>,
  keys: KeyFolder,
  encrypt: boolean,
): Promise<void> {
  const replacedKeyId = keyIdOf(path);
  const inherited = replacedKeyId === undefined ? undefined : keys.find(replacedKeyId);
  const key = encrypt ? (inherited ?? keys.create()) : undefined;
  const cipher = key && new Cipher(key.secret);
  const draft = `${path}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const file = openSync(draft, 'w');
    try {
      let count = 0;
      const writeLine = (content: unknown): void => {
        const json = JSON.stringify(content);
        const text = cipher ? cipher.seal(json).toString('base64') : json;
        writeFileSync(file, `${addChecksum(String(count++), text)}\n`);
      };
      writeFileSync(file, `${JSON.stringify({ arkdataBackup: FORMAT, label, keyId: key?.id })}\n`);
      for await (const chunk of chunks) writeLine(chunk);
      writeLine(count);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renamePath(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    if (key && key !== inherited) keys.remove(key.id);
    throw error;
  }
  if (inherited && !encrypt) keys.remove(inherited.id);
}

/** Throws, possibly after some chunks, unless the file is whole. */
export function* readBackup({ path, label }: BackupFile, keys: KeyFolder): Generator<Entry[]> {
  const header = readHeader(path);
  if (header.label !== label) {
    throw new StorageError(
      'wrong-backup',
      `${path} is a backup of another type of store than ${label}.`,
    );
  }
  const cipher = header.keyId === undefined ? undefined : new Cipher(keys.read(header.keyId));
  let count = -1;
  for (const line of linesOf(path)) {
    if (count >= 0) {
      const text = stripChecksum(String(count), line);
      const json = cipher && text ? cipher.open(Buffer.from(text, 'base64')) : text;
      if (!json) throw unreadable(path, `is damaged or cut short at line ${count + 2}`);
      const content = parsed(json);
      if (content === count) return;
      if (!isChunk(content)) throw unreadable(path, `is damaged at line ${count + 2}`);
      yield header.arkdataBackup < 2 ? upgraded(content) : content;
    }
    count++;
  }
  throw unreadable(path, 'is cut short');
}

/** Removes a backup and its key. */
export function removeBackup(path: string, keys: KeyFolder): void {
  const keyId = keyIdOf(path);
  rmSync(path);
  if (keyId !== undefined) keys.remove(keyId);
}

function* textsOf(path: string, bytesAtATime: number): Generator<string> {
  const [file, bytes] = [openSync(path, 'r'), Buffer.allocUnsafe(bytesAtATime)];
  const decoder = new StringDecoder();
  try {
    for (let length; (length = readSync(file, bytes));)
      yield decoder.write(bytes.subarray(0, length));
  } finally {
    closeSync(file);
  }
}

/** Not `readline`, which reads ahead without bound and may also split at U+2028. */
function* linesOf(path: string): Generator<string> {
  let line = '';
  for (const text of textsOf(path, READ_BYTES)) {
    const [first = '', ...others] = text.split('\n');
    line += first;
    for (const next of others) {
      yield line.endsWith('\r') ? line.slice(0, -1) : line;
      line = next;
    }
  }
  if (line !== '') yield line;
}

export function keyIdOf(path: string): string | undefined {
  try {
    return readHeader(path).keyId;
  } catch {
    return undefined;
  }
}

function readHeader(path: string): v.InferOutput<typeof HEADER> {
  const [start = ''] = textsOf(path, MAX_HEADER_BYTES);
  const header = parsed(start.split('\n', 1).join());
  if (!v.is(HEADER, header)) {
    throw unreadable(path, 'is damaged, or was not written by the emulator');
  }
  if (header.arkdataBackup > FORMAT) throw futureFormat(path, header.arkdataBackup, FORMAT);
  return header;
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function isChunk(content: unknown): content is Entry[] {
  const isEntry = (entry: unknown): boolean =>
    Array.isArray(entry) && typeof entry[0] === 'string' && typeof entry[1] === 'string';
  return Array.isArray(content) && content.every(isEntry);
}

function unreadable(path: string, problem: string): StorageError {
  return new StorageError(
    'damaged',
    `The backup ${path} ${problem}. The store is unchanged; restore another backup.`,
  );
}
