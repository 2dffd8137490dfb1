import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ClassicLevel } from 'classic-level';
import fc from 'fast-check';
import { MemoryLevel } from 'memory-level';
import { describe, expect, onTestFinished, test } from 'vitest';
import { nextTurn } from '../../../src/base/time.js';
import { writeMark } from '../../../src/replica/storage/folder/mark.js';
import { Journal } from '../../../src/replica/storage/table/journal.js';
import { JournaledTable } from '../../../src/replica/storage/table/journaled-table.js';
import { PlainTable } from '../../../src/replica/storage/table/plain-table.js';
import { tempDir } from '../../support/temp.js';
import {
  commit,
  commits,
  copyOf,
  dataIn,
  editFile,
  entriesOf,
  fileIn,
  folderIn,
  openAndRead,
  killedStore,
} from './crashed-store.js';

const journalsIn = (folder) => readdirSync(folder).filter((name) => name.startsWith('JOURNAL'));

async function newTable(encrypt = false) {
  const dir = tempDir();
  const table = await folderIn(dir).create({}, encrypt, async () => {});
  onTestFinished(() => table.close());
  return { dir, table };
}

/** A journal in front of a table whose writes wait for `gate.open`, which may reject. */
async function gatedTable() {
  const [dir, db] = [tempDir(), new MemoryLevel()];
  await db.open();
  const gate = { open: Promise.resolve() };
  const inner = new PlainTable(db);
  const write = inner.write.bind(inner);
  inner.write = (edits) => gate.open.then(() => write(edits));
  const table = new JournaledTable(inner, new Journal(dir, undefined));
  onTestFinished(() => table.close());
  return { dir, db, gate, inner, table };
}

describe.each([false, true])('encrypt: %s', (encrypt) => {
  test('reads and snapshots agree with a map, wherever the writes are', async () => {
    const { table } = await newTable(encrypt);
    // In UTF-8, unlike UTF-16, the emoji sorts after U+FF21.
    const key = fc.constantFrom('a', 'aa', 'ab', 'b', 'b\0c', 'é', '\uff21', '🌍');
    const text = fc.constantFrom(
      undefined,
      '',
      'v',
      '"\n\0',
      'w'.repeat(20_000),
      'x'.repeat(50_000),
    );
    const step = fc.record({
      edits: fc.array(fc.tuple(key, text), { maxLength: 3 }),
      gte: key,
      reads: fc.boolean(),
    });
    const compare = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
    const model = new Map();
    const expected = (gte) =>
      [...model]
        .filter(([key, text]) => text !== undefined && compare(key, gte) >= 0)
        .sort(([a], [b]) => compare(a, b));
    const snapshots = [];
    for (const { edits, gte, reads } of fc.sample(fc.noBias(step), { seed: 17, numRuns: 80 })) {
      await table.write(edits);
      for (const [key, text] of edits) model.set(key, text);
      expect(table.get(gte)).toBe(model.get(gte));
      if (!reads) continue;
      snapshots.push([table.snapshot(), expected(''), gte, model.get(gte)]);
      expect(await entriesOf(table, { gte })).toEqual(expected(gte));
    }
    for (const [snapshot, entries, key, text] of snapshots) {
      expect([await entriesOf(snapshot), snapshot.get(key)]).toEqual([entries, text]);
      await snapshot.close();
    }
  });

  test('opening replays what only the journal has, and removes it', async () => {
    const killed = await killedStore(encrypt);
    expect(readFileSync(fileIn(killed, /^JOURNAL/)).includes('k119')).toBe(!encrypt);
    expect(await openAndRead(killed)).toEqual(commits(120));
    expect(journalsIn(dataIn(killed))).toEqual([]);
  });
});

test('a supplied database gets a leftover journal only if it is the LevelDB in that folder', async () => {
  const killed = await killedStore();
  writeMark(dataIn(killed), true);
  expect(await openAndRead(killed, () => new MemoryLevel())).toEqual([]);
  expect(journalsIn(dataIn(killed))).toHaveLength(1);
  const { table } = await folderIn(killed, (location) => new ClassicLevel(location)).open();
  expect(await entriesOf(table)).toEqual(commits(120));
  await table.write([commit(120)]);
  await table.close();
  expect(await openAndRead(killed)).toEqual(commits(121));
});

test('after a close the folder is a plain LevelDB with every write', async () => {
  const { dir, table } = await newTable();
  await table.write([['key', 'text']]);
  expect(journalsIn(dataIn(dir))).toHaveLength(1);
  await table.close();
  expect(journalsIn(dataIn(dir))).toEqual([]);
  await expect(table.write([['late', '']])).rejects.toMatchObject({ kind: 'closed' });
  const db = new ClassicLevel(dataIn(dir));
  expect(await db.get('key')).toMatch(/ text$/);
  await db.close();
});

test('a journal that LevelDB has overtaken does not undo later writes', async () => {
  const { dir, table } = await newTable();
  await table.write([['key', 'old']]);
  await table.write([['key', 'new'.repeat(100_000)]]);
  expect(await openAndRead(copyOf(dir))).toEqual([['key', 'new'.repeat(100_000)]]);
});

test('a journal that was whole when its process exited may not be cut or missing', async () => {
  const { dir, table } = await newTable();
  for (const edit of commits(3)) await table.write([edit]);
  writeMark(dataIn(dir), true);
  const [whole, cut, missing] = [copyOf(dir), copyOf(dir), copyOf(dir)];
  editFile(fileIn(cut, /^JOURNAL/), (bytes) => bytes.subarray(0, -1));
  rmSync(fileIn(missing, /^JOURNAL/));
  expect(await openAndRead(whole)).toEqual(commits(3));
  await expect(openAndRead(cut)).rejects.toThrow(/JOURNAL-\d+ is cut short/);
  await expect(openAndRead(missing)).rejects.toThrow(/JOURNAL-\d+ is missing/);
});

test('a torn file is kept whole when another follows it', async () => {
  const { dir, table } = await newTable();
  await table.close();
  const journal = new Journal(dataIn(dir), undefined);
  for (const [at, edit] of commits(3).entries()) {
    journal.append(at + 1, [edit]);
    if (at > 0) journal.closeFile();
  }
  const first = join(dataIn(dir), 'JOURNAL-000001');
  editFile(first, (bytes) => bytes.fill(0, bytes.length - 40));
  const torn = readFileSync(first);
  expect(await openAndRead(dir)).toEqual(commits(1));
  expect(journalsIn(dataIn(dir)).sort()).toEqual(['JOURNAL-000001.torn', 'JOURNAL-000003.torn']);
  expect(readFileSync(`${first}.torn`).equals(torn)).toBe(true);
});

test('writes wait while the table is behind, and files go once it has caught up', async () => {
  const { dir, gate, table } = await gatedTable();
  let release;
  gate.open = new Promise((resolve) => (release = resolve));
  let acknowledged = 0;
  const writing = (async () => {
    for (; acknowledged < 100; acknowledged++) await table.write([['key', 'v'.repeat(40_000)]]);
  })();
  await nextTurn();
  expect(acknowledged).toBe(9);
  release();
  await writing;
  const sizes = journalsIn(dir).map((name) => statSync(join(dir, name)).size);
  expect(sizes.reduce((sum, size) => sum + size, 0)).toBeLessThan(2_500_000);
});

test('when the table fails, acknowledged writes stay readable and are replayed', async () => {
  const { dir, db, gate, inner, table } = await gatedTable();
  for (const edit of commits(3)) await table.write([edit]);
  gate.open = Promise.reject(new Error('ENOSPC'));
  await expect(table.write([['large', 'v'.repeat(300_000)]])).rejects.toThrow(
    'disk failed or is full',
  );
  await expect(table.write([commit(3)])).rejects.toThrow('disk failed or is full');
  expect(await entriesOf(table)).toEqual(commits(3));
  await table.close();

  gate.open = Promise.resolve();
  await db.open();
  const reopened = new JournaledTable(inner, new Journal(dir, undefined));
  expect(await reopened.replay()).toBe(true);
  expect(await entriesOf(reopened)).toEqual(commits(3));
});

test('a write that the journal cannot take is rejected, and not seen', async () => {
  const { dir, table } = await gatedTable();
  mkdirSync(join(dir, 'JOURNAL-000001'));
  await expect(table.write([commit(0)])).rejects.toMatchObject({ kind: 'io' });
  expect(await entriesOf(table)).toEqual([]);
});
