// The file MARK says how far a database's growing files are known to be on the disk. Up to there
// a flaw is damage; beyond, it may be a write that a power cut tore.
import { closeSync, fsyncSync, openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../../../base/errors.js';
import { listFolder, readFileIfPresent, removePath, writeFileAtomic } from '../../../base/files.js';
import { isTransient } from '../../../base/transient.js';
import { addChecksum, stripChecksum } from '../checksum.js';
import { readLog } from '../leveldb/log-format.js';
import { FILE_NAMES, namesOfKind } from '../leveldb/numbered-files.js';

const MARK_FILE = 'MARK';

export interface Mark {
  /** By file name. */
  readonly sizes: Readonly<Record<string, number>>;
  /** Only after a clean stop: `changeTimeOf` the folder. */
  readonly changed?: number;
}

/** Each opening changes this time, and a copy seldom keeps it. */
export const changeTimeOf = (folder: string): number => statSync(join(folder, 'CURRENT')).ctimeMs;

/** Flushes the growing files, and notes how far they reach. */
export function writeMark(folder: string, stopping: boolean): void {
  const names = listFolder(folder);
  const sizes: Record<string, number> = {};
  const manifest = readFileSync(join(folder, 'CURRENT'), 'utf8').trim();
  // A running database is marked only when LevelDB has all that the journal has.
  const journals = stopping ? namesOfKind('journal', names) : [];
  for (const name of [...namesOfKind('log', names), manifest, ...journals]) {
    const size = flush(join(folder, name));
    if (size !== undefined) sizes[name] = size;
  }
  const mark: Mark = { sizes, changed: stopping ? changeTimeOf(folder) : undefined };
  writeFileAtomic(join(folder, MARK_FILE), addChecksum(MARK_FILE, JSON.stringify(mark)));
}

export function removeMark(folder: string): void {
  removePath(join(folder, MARK_FILE));
}

/** A mark that is missing or damaged promises nothing. */
export function readMark(folder: string): Mark {
  const checked = readFileIfPresent(join(folder, MARK_FILE))?.toString();
  const text = checked && stripChecksum(MARK_FILE, checked);
  const stored = JSON.parse(text || '{}') as Partial<Mark> & { journals?: [number, number][] };
  if (!stored.journals) return { sizes: {}, ...stored };
  // Format 1 gave the number and size of the newest log and MANIFEST.
  const [[log, logSize] = [0, 0], [manifest, manifestSize] = [0, 0]] = stored.journals;
  const sizes = { [FILE_NAMES.log(log)]: logSize, [FILE_NAMES.manifest(manifest)]: manifestSize };
  return { sizes, changed: stored.changed };
}

/** Returns the intact size, or undefined for a log that LevelDB has just deleted. */
function flush(path: string): number | undefined {
  let descriptor: number;
  try {
    descriptor = openSync(path, 'r+');
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
  try {
    const { size } = readLog(readFileSync(descriptor));
    if (!isTransient(path)) fsyncSync(descriptor);
    return size;
  } finally {
    closeSync(descriptor);
  }
}
