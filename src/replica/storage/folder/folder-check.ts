// LevelDB's recovery skips what it cannot read in its logs and MANIFEST, then deletes them along
// with any table they no longer mention. So the files that hold data are checked beforehand.
import { copyFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder, readFileIfPresent } from '../../../base/files.js';
import { isUnseen } from '../../../base/transient.js';
import { liveFilesOf } from '../leveldb/live-files.js';
import { endsMidway, nextIntact, readLog } from '../leveldb/log-format.js';
import { checkTable } from '../leveldb/table-check.js';
import { FILE_NAMES, namesOfKind, numberOf, TORN_SUFFIX } from '../leveldb/numbered-files.js';
import { damaged } from '../../storage-error.js';
import { changeTimeOf, readMark } from './mark.js';

/** More zeros than a record ever has in a row: a page that did not reach the disk. */
const UNWRITTEN = Buffer.alloc(32);

/**
 * Throws, with no file changed, if a database is damaged. Otherwise cuts off what a crash tore,
 * and returns whether these very files stopped cleanly.
 */
export function checkFolder(folder: string): boolean {
  const mark = readMark(folder);
  const tears: [path: string, size: number, keepsCopy: boolean][] = [];

  /** The records of files that continue each other, up to the first tear. */
  const recordsOf = (names: readonly string[]): Buffer[] => {
    let isTorn = false;
    return names.flatMap((name) => {
      const path = join(folder, name);
      const bytes = mark.sizes[name] === 0 ? (readFileIfPresent(path) ?? NOTHING) : read(path);
      const { records, size } = readLog(isTorn ? NOTHING : bytes);
      const goesOnAt = nextIntact(bytes, size);
      const isMarked = size < (mark.sizes[name] ?? 0);
      if (isMarked && bytes.length < (mark.sizes[name] ?? 0)) throw damaged(`${path} is cut short`);
      if (
        isMarked ||
        (!isTorn && goesOnAt && !bytes.subarray(size, goesOnAt).includes(UNWRITTEN))
      ) {
        throw damaged(`${path} fails its checksum at byte ${size}`);
      }
      const mayBeAcknowledged = goesOnAt !== undefined || !endsMidway(bytes, size);
      if (size < bytes.length) tears.push([path, size, mayBeAcknowledged]);
      isTorn ||= size < bytes.length;
      return records;
    });
  };

  const names = [...listFolder(folder), ...Object.keys(mark.sizes)];
  const manifest = isOnlyJournal(folder) ? undefined : checkLevel(folder, names, recordsOf);
  for (const name of namesOfKind('journal', names)) recordsOf([name]);

  // Last file first, so that a kill in between leaves no later write after a mended tear.
  for (const [path, size, keepsCopy] of tears.reverse()) {
    if (keepsCopy) copyFileSync(path, path + TORN_SUFFIX);
    truncateSync(path, size);
  }
  if (tears.length > 0) return false;
  // A journal alone has no mark, so it may be a copy unless nobody knows where it is.
  if (!manifest) return isUnseen(folder);
  return manifest in mark.sizes && mark.changed === changeTimeOf(folder);
}

/** Whether this is the folder of a `LazyTable` that never had its first write, or only began it. */
export function isOnlyJournal(folder: string): boolean {
  const names = listFolder(folder);
  const mayHoldData = (name: string): boolean =>
    /^(MARK|\d+\.ldb)$/.test(name) ||
    (/^\d+\.log$/.test(name) && statSync(join(folder, name)).size > 0);
  return names.includes(FILE_NAMES.journal(1)) && !names.some(mayHoldData);
}

/** Checks LevelDB's own files, and returns the name of its MANIFEST. */
function checkLevel(
  folder: string,
  names: readonly string[],
  recordsOf: (names: readonly string[]) => Buffer[],
): string {
  const current = join(folder, 'CURRENT');
  const manifest = /^(MANIFEST-\d+)\n$/.exec(read(current).toString())?.[1];
  if (!manifest) throw damaged(`${current} is damaged`);
  const { firstLog, tables } = liveFilesOf(recordsOf([manifest]));
  if (firstLog === 0) throw damaged(`${join(folder, manifest)} is cut short`);
  for (const [number, size] of tables) {
    const path = join(folder, FILE_NAMES.table(number));
    checkTable(path, read(path), size);
  }
  const logs = namesOfKind('log', [...names, FILE_NAMES.log(firstLog)]);
  recordsOf(logs.filter((name) => numberOf(name) >= firstLog));
  return manifest;
}

const NOTHING = Buffer.alloc(0);

function read(path: string): Buffer {
  const bytes = readFileIfPresent(path);
  if (!bytes) throw damaged(`${path} is missing`);
  return bytes;
}
