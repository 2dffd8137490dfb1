import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ClassicLevel } from 'classic-level';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shortPathTo } from '../../../src/replica/storage/folder/short-path.js';
import { frame, readLog } from '../../../src/replica/storage/leveldb/log-format.js';
import { toStorageError } from '../../../src/replica/storage-error.js';
import { tempDir } from '../../support/temp.js';
import {
  commits,
  copyOf,
  dataIn,
  editFile,
  fileIn,
  folderIn,
  openAndRead,
  killedStore,
  stoppedStore,
} from './crashed-store.js';

const RUNS = process.env.MODE === 'long' ? 3000 : 25;
const [LOG, JOURNAL, MANIFEST, TABLE] = [/^\d+\.log$/, /^JOURNAL/, /^MANIFEST/, /\.ldb$/];

const flip = (bytes, at) => bytes.with(at, bytes[at] ^ 0x55);
const filesIn = (dir) =>
  readdirSync(dataIn(dir))
    .filter((name) => !name.startsWith('LOG'))
    .map((name) => [name, readFileSync(join(dataIn(dir), name), 'latin1')]);

const TEARS = {
  'ends early': (bytes, at) => bytes.subarray(0, at),
  'is zeros from a page on': (bytes, at) => bytes.fill(0, at),
  'lacks one page': (bytes, at) => bytes.fill(0, at, at + 4096),
  'ends in other bytes': (bytes, at) => bytes.fill('left over from another file', at),
};

test.each(Object.entries(TEARS))(
  'a log or journal that %s after the last clean stop opens as it was at some moment',
  async (_, tear) => {
    const killed = await killedStore();
    const cuts = [
      [LOG, 0, 40],
      [LOG, 4096, 40],
      [LOG, 163_840, 52],
      [JOURNAL, 8192, 80],
    ];
    for (const [pattern, at, atLeast] of cuts) {
      const dir = copyOf(killed);
      editFile(fileIn(dir, pattern), (bytes) => tear(bytes, at));
      const entries = await openAndRead(dir);
      expect(entries.length).toBeGreaterThanOrEqual(atLeast);
      expect(entries).toEqual(commits(entries.length));
    }
  },
);

test('what follows a lost page is kept aside', async () => {
  const killed = await killedStore();
  const log = fileIn(killed, LOG);
  editFile(log, (bytes) => bytes.fill(0, 4096, 8192));
  const torn = readFileSync(log);
  await openAndRead(killed);
  expect(readFileSync(`${log}.torn`).equals(torn)).toBe(true);
});

test('an unreadable last record is kept aside, unless it was never finished', async () => {
  const killed = await killedStore();
  const tornFilesAfter = async (change) => {
    const dir = copyOf(killed);
    editFile(fileIn(dir, JOURNAL), change);
    expect(await openAndRead(dir)).toEqual(commits(119));
    return folderIn(dir).tornFiles().length;
  };
  expect(await tornFilesAfter((bytes) => flip(bytes, bytes.length - 9))).toBe(1);
  expect(await tornFilesAfter((bytes) => bytes.subarray(0, -9))).toBe(0);
});

test.each([
  ['log', LOG],
  ['journal', JOURNAL],
])('a changed byte amid the %s of a killed process is refused', async (_, pattern) => {
  const killed = await killedStore();
  // Byte 4 is part of the first record's length.
  for (const at of [4, 5, 100]) {
    const dir = copyOf(killed);
    editFile(fileIn(dir, pattern), (bytes) => flip(bytes, at));
    await expect(openAndRead(dir)).rejects.toThrow('fails its checksum at byte');
  }
});

test.each([
  [
    'a table that no MANIFEST names',
    (data, dir) => {
      writeFileSync(join(data, '000099.ldb'), flip(readFileSync(fileIn(dir, TABLE)), 9));
    },
  ],
  [
    "a file manager's copies",
    (data, dir) => {
      writeFileSync(join(data, '._000005.ldb'), 'attributes');
      copyFileSync(fileIn(dir, LOG), join(data, '000006 copy.log'));
    },
  ],
  ['an old log', (data) => writeFileSync(join(data, '000001.log'), 'no log '.repeat(9000))],
  ['a later log with no record', (data) => writeFileSync(join(data, '000099.log'), 'no log here')],
  [
    'a MANIFEST that is not in use',
    (data) => writeFileSync(join(data, 'MANIFEST-000099'), 'none'.repeat(9000)),
  ],
  [
    'a torn end of the MANIFEST',
    (_, dir) =>
      editFile(fileIn(dir, MANIFEST), (bytes) =>
        Buffer.concat([bytes, Buffer.from('12345\0\x01 torn'.repeat(9))]),
      ),
  ],
  ['a damaged MARK', (data) => writeFileSync(join(data, 'MARK'), '1 {')],
  [
    'no MARK, LOCK or LOG',
    (data) =>
      ['MARK', 'LOCK', 'LOG'].forEach((name) =>
        rmSync(join(data, name), { recursive: true, force: true }),
      ),
  ],
])('a store with %s opens whole, twice', async (_, litter) => {
  const stopped = await stoppedStore();
  litter(dataIn(stopped), stopped);
  expect(await openAndRead(stopped)).toEqual(commits(40));
  expect(await openAndRead(stopped)).toEqual(commits(40));
});

test('a store whose empty log was removed opens whole', async () => {
  const stopped = await stoppedStore();
  await openAndRead(stopped);
  rmSync(fileIn(stopped, LOG));
  expect(await openAndRead(stopped)).toEqual(commits(40));
});

test('a store stopped cleanly only if it was closed, and these are its very files', async () => {
  const [stopped, killed] = [copyOf(await stoppedStore()), await killedStore()];
  const stoppedCleanly = async (dir) => {
    const { table, stoppedCleanly } = await folderIn(dir).open();
    await table.close();
    return stoppedCleanly;
  };
  expect([await stoppedCleanly(killed), await stoppedCleanly(killed)]).toEqual([false, true]);
  expect(await stoppedCleanly(stopped)).toBe(false);
});

const harms = fc.noBias(
  fc.array(
    fc.record({
      file: fc.nat(),
      at: fc.nat(),
      kind: fc.constantFrom('flip', 'cut', 'zero', 'insert', 'remove'),
      noise: fc.uint8Array({ minLength: 1, maxLength: 40 }),
    }),
    { minLength: 1, maxLength: 2 },
  ),
);

function harm(dir, { file, at: anywhere, kind, noise }) {
  const names = readdirSync(dataIn(dir)).filter((name) => !/^(LOG|MARK)/.test(name));
  const path = join(dataIn(dir), names.sort()[file % names.length]);
  if (kind === 'remove') return rmSync(path);
  editFile(path, (bytes) => {
    const at = anywhere % (bytes.length || 1);
    if (kind === 'flip' && bytes.length > 0) return flip(bytes, at);
    if (kind === 'cut') return bytes.subarray(0, at);
    if (kind === 'zero') return bytes.fill(0, at, Math.min(bytes.length, at + 512));
    return Buffer.concat([bytes.subarray(0, at), noise, bytes.subarray(at)]);
  });
}

test.each([
  ['stopped', 40],
  ['killed', 120],
])(
  'whatever happens to the files of a %s store, it is refused untouched or has all of its last clean stop',
  { timeout: 900_000 },
  async (state, written) => {
    const original = await { stopped: stoppedStore, killed: killedStore }[state]();
    const dir = tempDir();
    const outcomes = new Set();
    const property = fc.asyncProperty(harms, async (harms) => {
      rmSync(join(dir, 'store'), { recursive: true, force: true });
      copyOf(original, dir);
      for (const each of harms) harm(dir, each);
      const before = filesIn(dir);
      const outcome = await openAndRead(dir).catch((error) => error);
      outcomes.add(outcome.kind ?? 'opened');
      if (outcome instanceof Error) expect(filesIn(dir)).toEqual(before);
      else expect(outcome).toEqual(commits(Math.min(written, Math.max(40, outcome.length))));
    });
    await fc.assert(property, { seed: 12, numRuns: RUNS });
    expect([...outcomes].filter((kind) => kind !== 'opened')).toEqual(['damaged']);
  },
);

test('whichever byte of a log changes, it is intact only up to there', () => {
  const first = frame(Buffer.from('first'), 0);
  const log = Buffer.concat([first, frame(Buffer.from('last'), first.length)]);
  for (const at of log.keys()) {
    expect(readLog(Buffer.from(flip(log, at))).size).toBe(at < first.length ? 0 : first.length);
  }
});

test('a MANIFEST of well-formed nonsense is refused', async () => {
  const killed = await killedStore();
  const manifest = fileIn(killed, MANIFEST);
  const records = fc.array(fc.oneof(fc.nat(9), fc.nat(255)), { maxLength: 60 });
  const property = fc.asyncProperty(records, async (record) => {
    writeFileSync(manifest, frame(Buffer.from(record), 0));
    expect(await folderIn(killed).open().catch(toStorageError)).toMatchObject({ kind: 'damaged' });
  });
  await fc.assert(property, { seed: 12, numRuns: RUNS });
});

test('records are framed as LevelDB frames them, at every edge of a block', async () => {
  const dir = tempDir();
  const db = new ClassicLevel(dir);
  for (let length = 32_715; length < 32_760; length++) await db.put('k', 'v'.repeat(length));
  await db.put('k', 'v'.repeat(100_000));
  await db.close();
  const bytes = readFileSync(join(dir, '000003.log'));
  const { records, size } = readLog(bytes);
  expect([records.length, size]).toEqual([46, bytes.length]);
  let framed = Buffer.alloc(0);
  for (const record of records) framed = Buffer.concat([framed, frame(record, framed.length)]);
  expect(framed.equals(bytes)).toBe(true);

  for (let first = 32_750; first < 32_765; first++) {
    const pair = [Buffer.alloc(first, 1), Buffer.alloc(9, 2)];
    const head = frame(pair[0], 0);
    const { records } = readLog(Buffer.concat([head, frame(pair[1], head.length)]));
    expect(records.map((record) => record.toString('hex'))).toEqual(
      pair.map((record) => record.toString('hex')),
    );
  }
});

test('a long folder is reached by a short path, which leaves its files when released', (context) => {
  const folder = tempDir();
  const short = shortPathTo(folder, 10);
  if (short.path === folder) context.skip('This system makes no junctions');
  writeFileSync(join(short.path, 'CURRENT'), '');
  short.release();
  expect(readdirSync(folder)).toEqual(['CURRENT']);
  expect(() => readdirSync(short.path)).toThrow('ENOENT');
});
