// A backup is lines of text: a header, chunks of table entries, and the number of chunks.
import { mkdir, open, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import * as v from 'valibot';
import { errorCode } from '../../base/errors.js';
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
  const replacedKeyId = await keyIdOf(path);
  const inherited = replacedKeyId === undefined ? undefined : keys.find(replacedKeyId);
  const key = encrypt ? (inherited ?? keys.create()) : undefined;
  const cipher = key && new Cipher(key.secret);
  const draft = `${path}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(draft, 'w');
    try {
      let count = 0;
      const writeLine = (content: unknown): Promise<void> => {
        const json = JSON.stringify(content);
        const text = cipher ? cipher.seal(json).toString('base64') : json;
        return file.writeFile(`${addChecksum(String(count++), text)}\n`);
      };
      await file.writeFile(`${JSON.stringify({ arkdataBackup: FORMAT, label, keyId: key?.id })}\n`);
      for await (const chunk of chunks) await writeLine(chunk);
      await writeLine(count);
      await file.sync();
    } finally {
      await file.close();
    }
    renamePath(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    if (key && key !== inherited) keys.remove(key.id);
    throw error;
  }
  if (inherited && !encrypt) keys.remove(inherited.id);
}

/** Throws, possibly after some chunks, unless the file is whole. */
export async function* readBackup(
  { path, label }: BackupFile,
  keys: KeyFolder,
): AsyncGenerator<Entry[]> {
  const header = await readHeader(path);
  if (header.label !== label) {
    throw new StorageError(
      'wrong-backup',
      `${path} is a backup of another type of store than ${label}.`,
    );
  }
  const cipher = header.keyId === undefined ? undefined : new Cipher(keys.read(header.keyId));
  let count = -1;
  for await (const line of linesOf(path)) {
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

/** Removes a backup and its key. Returns false if there was no such file. */
export async function removeBackup(path: string, keys: KeyFolder): Promise<boolean> {
  const keyId = await keyIdOf(path);
  try {
    await rm(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return false;
    throw error;
  }
  if (keyId !== undefined) keys.remove(keyId);
  return true;
}

/** Not `readline`, which reads ahead without bound and may also split at U+2028. */
async function* linesOf(path: string): AsyncGenerator<string> {
  const stream = (await open(path)).createReadStream({ encoding: 'utf8' });
  let line = '';
  for await (const text of stream as AsyncIterable<string>) {
    const [first = '', ...others] = text.split('\n');
    line += first;
    for (const next of others) {
      yield line.endsWith('\r') ? line.slice(0, -1) : line;
      line = next;
    }
  }
  if (line !== '') yield line;
}

export function keyIdOf(path: string): Promise<string | undefined> {
  return readHeader(path).then(
    ({ keyId }) => keyId,
    () => undefined,
  );
}

async function readHeader(path: string): Promise<v.InferOutput<typeof HEADER>> {
  const file = await open(path);
  const { buffer, bytesRead } = await file
    .read(Buffer.alloc(MAX_HEADER_BYTES))
    .finally(() => file.close());
  const header = parsed(buffer.toString('utf8', 0, bytesRead).split('\n', 1).join());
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
