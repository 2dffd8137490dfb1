// LevelDB's recovery skips what it cannot read in its journals (the write log and the MANIFEST),
// then deletes them along with any table they no longer mention. So they are checked beforehand.
import { closeSync, existsSync, fsyncSync, openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder, readFileIfPresent, writeFileAtomic } from '../../base/files.js';
import { addChecksum, stripChecksum } from '../checksum.js';
import { damaged } from '../storage-error.js';
import { levelChecksum } from './level-checksum.js';

const JOURNAL_KINDS = [/^(\d+)\.log$/, /^MANIFEST-(\d+)$/];
const MARK_FILE = 'MARK';
const BLOCK_BYTES = 32_768;
const HEADER_BYTES = 7;

/** Journals only grow, and a new one gets a higher number, so a position never moves back. */
type Position = [fileNumber: number, size: number];

interface Mark {
  readonly journals?: readonly Position[];
  /** When CURRENT last changed. No copy keeps that time, so it tells the files from a copy. */
  readonly changed?: number;
}

interface Journal {
  readonly path: string;
  readonly fileNumber: number;
}

/** Flushes the journals and notes how far they reach, so that a cut-off file shows later. */
export function markJournals(folder: string): void {
  const journals = JOURNAL_KINDS.map((kind): Position => {
    const newest = journalsOf(folder, kind).at(-1);
    if (!newest) return [0, 0];
    const descriptor = openSync(newest.path, 'r+');
    try {
      const size = finishedSize(readFileSync(descriptor));
      fsyncSync(descriptor);
      return [newest.fileNumber, size];
    } finally {
      closeSync(descriptor);
    }
  });
  const mark: Mark = { journals, changed: statSync(join(folder, 'CURRENT')).ctimeMs };
  writeFileAtomic(join(folder, MARK_FILE), addChecksum(MARK_FILE, JSON.stringify(mark)));
}

/** Throws if the journals are damaged. Returns whether these very files stopped cleanly. */
export function checkJournals(folder: string): boolean {
  const current = join(folder, 'CURRENT');
  const manifest = readFileIfPresent(current)
    ?.toString()
    .match(/^(MANIFEST-\d+)\n$/)?.[1];
  if (!manifest || !existsSync(join(folder, manifest))) {
    throw damaged(`${current}, or the file it names, is missing or damaged`);
  }
  const mark = readMark(folder);
  const endsAtMark = JOURNAL_KINDS.map((kind, index) => {
    const [markedNumber, markedSize] = mark.journals?.[index] ?? [0, 0];
    const journals = journalsOf(folder, kind);
    let atMark = false;
    for (const { path, fileNumber } of journals) {
      const size = finishedSize(readFileSync(path), checksumCheck(path));
      if (fileNumber === markedNumber && size < markedSize) throw damaged(`${path} is cut short`);
      atMark = fileNumber === markedNumber && size === markedSize;
    }
    if ((journals.at(-1)?.fileNumber ?? 0) < markedNumber) {
      throw damaged(`Journal ${markedNumber} is missing from ${folder}`);
    }
    return atMark;
  });
  return endsAtMark.every(Boolean) && mark.changed === statSync(current).ctimeMs;
}

function readMark(folder: string): Mark {
  const checked = readFileIfPresent(join(folder, MARK_FILE))?.toString();
  const text = checked && stripChecksum(MARK_FILE, checked);
  return text ? (JSON.parse(text) as Mark) : {};
}

function journalsOf(folder: string, kind: RegExp): Journal[] {
  return listFolder(folder)
    .filter((name) => kind.test(name))
    .map((name) => ({ path: join(folder, name), fileNumber: Number(kind.exec(name)?.[1]) }))
    .sort((a, b) => a.fileNumber - b.fileNumber);
}

type RecordCheck = (record: Buffer, offset: number) => void;

/** The size without an unfinished last record, which a killed or failed write leaves behind. */
function finishedSize(bytes: Buffer, check?: RecordCheck): number {
  const blockEndAt = (offset: number): number => offset - (offset % BLOCK_BYTES) + BLOCK_BYTES;
  for (let offset = 0; ;) {
    const start = blockEndAt(offset) - offset < HEADER_BYTES ? blockEndAt(offset) : offset;
    if (start + HEADER_BYTES > bytes.length) return offset;
    const end = start + HEADER_BYTES + bytes.readUInt16LE(start + 4);
    const isUnfinished = end > bytes.length && end <= blockEndAt(start);
    // After a power cut the file may have its length, but zeros for content.
    const isUnwritten =
      bytes[start + HEADER_BYTES - 1] === 0 && !bytes.subarray(start).some(Boolean);
    if (isUnfinished || isUnwritten) return offset;
    check?.(bytes.subarray(start, end), start);
    offset = end;
  }
}

function checksumCheck(path: string): RecordCheck {
  return (record, offset) => {
    if (levelChecksum(record.subarray(HEADER_BYTES - 1)) === record.readUInt32LE()) return;
    throw damaged(`${path} fails its checksum at byte ${offset}`);
  };
}
