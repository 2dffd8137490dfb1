import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { tempDir } from '../support/temp.js';
import { BUNDLE } from '../data/kv/sync/support.js';
import { dumpOf, fingerprint, imported, openDatabase, RDB_FOLDER, select } from './support.js';

const NOTES = {
  bundleName: BUNDLE,
  name: 'a.db',
  schema: ['CREATE TABLE note (id INTEGER PRIMARY KEY, title TEXT NOT NULL)'],
  tables: [{ name: 'note', columns: ['title'], rows: [['Milk'], ['Tea']] }],
};
const phoneWith = (...databases) => [{ name: 'phone', databases }];
const withTable = (more) => phoneWith({ ...NOTES, tables: [{ ...NOTES.tables[0], ...more }] });

async function onPhone(dataDir, work, config) {
  const { emulator } = await startEmulator({ dataDir });
  const result = await work(
    await openDatabase(await emulator.addDevice({ name: 'phone' }), config),
  );
  await emulator.close();
  return result;
}

const SETUP = [
  'CREATE TABLE note (id INTEGER PRIMARY KEY AUTOINCREMENT, title TEXT, twice AS (id * 2))',
  'CREATE TABLE "odd `名` " (rowid, v DEFAULT "quoted")',
  'CREATE TABLE pair (a TEXT, b INT, PRIMARY KEY (b DESC, a)) WITHOUT ROWID',
  'CREATE TABLE log (what)',
  'CREATE VIRTUAL TABLE words USING fts5(body)',
  'CREATE UNIQUE INDEX by_title ON note (title)',
  'CREATE VIEW titles AS SELECT title FROM note',
  'CREATE TRIGGER added AFTER INSERT ON note BEGIN INSERT INTO log VALUES (new.title); END',
  "INSERT INTO note (title) VALUES ('Milk'), ('牛奶 🙂'), ('gone')",
  "DELETE FROM note WHERE title = 'gone'",
  "DELETE FROM log WHERE what = 'Milk'",
  `INSERT INTO "odd \`名\` " (v) VALUES (NULL), (1), (1.0), (0.5), (9e999), (1e300), (''), (x''), (x'00ff'),
     (-9223372036854775808), (CAST(x'61ff' AS TEXT)), ('a' || char(0) || 'b'), (char(65279) || 'x')`,
  `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 50)
     INSERT INTO pair SELECT 'k' || i, i % 7 FROM n`,
  "INSERT INTO words VALUES ('fresh green tea'), ('black coffee')",
];
const QUERIES = [
  'SELECT * FROM note',
  'SELECT _rowid_, typeof(v), hex(v) FROM "odd `名` "',
  'SELECT * FROM pair',
  'SELECT rowid, * FROM log',
  'SELECT * FROM titles',
  "SELECT rowid FROM words WHERE words MATCH 'tea'",
  'SELECT * FROM sqlite_sequence',
  'SELECT type, name FROM sqlite_master ORDER BY name',
];
const answers = async (db) => [
  db.version,
  ...(await Promise.all(QUERIES.map((sql) => select(db, sql)))),
];

describe('a database goes through a dump', () => {
  it.each([
    ['plain', {}],
    ['encrypted', { encrypt: true, securityLevel: 3 }],
    ["under the app's key", { encrypt: true, cryptoParam: { encryptionKey: Uint8Array.of(7) } }],
  ])('whole: %s', async (_, config) => {
    const dataDir = tempDir();
    const fill = async (db) => {
      for (const sql of SETUP) await db.executeSql(sql);
      db.version = 4;
      return answers(db);
    };
    const expected = await onPhone(dataDir, fill, config);
    const before = fingerprint(dataDir);
    const dump = await dumpOf(dataDir);
    expect(dump.warnings).toEqual([]);
    expect(fingerprint(dataDir)).toEqual(before);
    const copy = await imported(dump.text);
    expect((await dumpOf(copy)).text).toBe(dump.text);
    expect(await onPhone(copy, answers, config)).toEqual(expected);
  });

  it('with one row to a line', async () => {
    const { text } = await dumpOf(await imported(phoneWith(NOTES)));
    expect(text).toMatch(/"columns": \["id", "title"\],\n +"rows": \[\n +\[1, "Milk"\],\n/);
  });

  it('and replaces the one that is there, which is kept', async () => {
    const dataDir = await imported(phoneWith({ ...NOTES, encrypt: true, securityLevel: 'S3' }));
    await imported(withTable({ rows: [['Rice']] }), dataDir);
    expect((await dumpOf(dataDir)).devices[0].databases).toMatchObject([
      { encrypt: true, securityLevel: 'S3', tables: [{ rows: [[1, 'Rice']] }] },
    ]);
    expect(readdirSync(join(dataDir, 'devices/phone/relational/replaced'))).toHaveLength(1);
    const before = fingerprint(dataDir);
    await expect(imported(phoneWith({ ...NOTES, encrypt: false }), dataDir)).rejects.toThrow(
      'was created with encrypt: true',
    );
    expect(fingerprint(dataDir)).toEqual(before);
  });

  it('unless it is damaged or has lost its key', async () => {
    const dataDir = await imported(phoneWith(NOTES, { ...NOTES, name: 'b.db', encrypt: true }));
    rmSync(join(dataDir, 'devices/phone/keys'), { recursive: true });
    await expect(dumpOf(dataDir)).rejects.toThrow(/b\.db.* cannot be read. The key/);
    writeFileSync(join(dataDir, RDB_FOLDER, 'a.db'), 'x'.repeat(5000));
    await expect(dumpOf(dataDir)).rejects.toThrow(/a\.db.* cannot be read/);
  });
});

it.each([
  [
    'another statement',
    phoneWith({ ...NOTES, schema: ["ATTACH 'x' AS x"] }),
    'schema[0]: This must be one CREATE',
  ],
  ['a query', phoneWith({ ...NOTES, schema: ['CREATE TABLE t AS SELECT 1'] }), 'without AS SELECT'],
  ['bad SQL', phoneWith({ ...NOTES, schema: ['CREATE TABLE ('] }), 'schema[0]: '],
  ['a path as a name', phoneWith({ ...NOTES, name: '../a.db' }), 'a file name without'],
  ['a folder that leads out', phoneWith({ ...NOTES, folder: '/../x' }), 'a whole path'],
  ['no such table', withTable({ name: 'x' }), 'creates no table "x"'],
  ['no such column', withTable({ columns: ['x'] }), 'no column named x'],
  ['a short row', withTable({ rows: [['a'], []] }), 'rows[1]: This has 0 values'],
  ['a broken constraint', withTable({ rows: [['a'], [null]] }), 'rows[1]: NOT NULL'],
  ['an array in a cell', withTable({ rows: [[[1]]] }), 'rows[0][0]: This must be null'],
])('%s creates nothing', async (_, devices, message) => {
  const dataDir = tempDir();
  await expect(imported(devices, dataDir)).rejects.toThrow(message);
  expect(readdirSync(dataDir)).toEqual([]);
});
