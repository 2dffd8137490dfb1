// Every kind of statement must leave what it leaves in SQLite itself, committed.
import { expect, it } from 'vitest';
import { openNative, closeNative } from '../../../src/data/relational/storage/libsql.js';
import { select, startPhone } from './support.js';

const SET_UP = [
  'CREATE TABLE t(id INTEGER PRIMARY KEY, v TEXT)',
  'CREATE TABLE empty(id INTEGER PRIMARY KEY)',
  'CREATE TABLE strict(id INTEGER PRIMARY KEY) STRICT',
  `INSERT INTO t(v) VALUES ('a'), ('b'), (hex(zeroblob(20000)))`,
];

const STATEMENTS = [
  'ALTER TABLE t ADD done INTEGER DEFAULT 0 CHECK (done IN (0, 1))',
  'ALTER TABLE t ADD bad INTEGER DEFAULT 2 CHECK (bad IN (0, 1))',
  'ALTER TABLE t ADD required TEXT NOT NULL',
  'ALTER TABLE t ADD made TEXT DEFAULT CURRENT_TIMESTAMP',
  'ALTER TABLE t ADD twice AS (id * 2) NOT NULL',
  'ALTER TABLE t ADD once UNIQUE',
  'ALTER TABLE empty ADD required TEXT NOT NULL',
  'ALTER TABLE empty ADD made TEXT DEFAULT CURRENT_TIMESTAMP',
  'ALTER TABLE empty ADD stored AS (id) STORED',
  'ALTER TABLE strict ADD note TEXT',
  'ALTER TABLE strict RENAME note TO text',
  'ALTER TABLE strict DROP text',
  'ALTER TABLE strict RENAME TO other',
  'CREATE TABLE made AS SELECT id FROM t',
  'CREATE UNIQUE INDEX clash ON t(done)',
  'CREATE INDEX by_v ON t(v)',
  'CREATE VIEW seen AS SELECT id FROM t',
  'CREATE VIRTUAL TABLE words USING fts4(body)',
  'CREATE TRIGGER noted AFTER INSERT ON t BEGIN INSERT INTO made VALUES (new.id); SELECT 1; END',
  `INSERT INTO t(v) VALUES ('c'), ('d') RETURNING id`,
  `INSERT INTO t(id) VALUES (1) ON CONFLICT DO UPDATE SET v = 'e' RETURNING *`,
  'INSERT OR FAIL INTO t(id) VALUES (20), (1), (21)',
  `WITH replace(n) AS (VALUES (30), (31)) REPLACE INTO t(id) SELECT n FROM replace RETURNING id`,
  `WITH a AS (SELECT 1), b AS NOT MATERIALIZED (SELECT 2) UPDATE t SET done = 1 WHERE id IN b`,
  'WITH a AS (SELECT 3) DELETE FROM t WHERE id IN a',
  'WITH a AS (SELECT 3) SELECT * FROM a',
  'SELECT * FROM t',
  'VALUES (1), (2)',
  'EXPLAIN QUERY PLAN DELETE FROM t',
  'ANALYZE',
  'REINDEX',
  'VACUUM',
  'DROP VIEW seen',
  'DROP INDEX by_v',
  'DROP TABLE words',
];

/** Those that the guard refuses. */
const REFUSED = /_directory|writable_schema|hard_heap_limit|key$|^cipher/;
const SETTINGS = [
  'auto_vacuum = INCREMENTAL',
  'incremental_vacuum(2)',
  'incremental_vacuum',
  'count_changes = ON',
  'user_version = 7',
  'application_id = 9',
  'foreign_keys = ON',
  'wal_checkpoint(TRUNCATE)',
  'table_info(t)',
  'no_such_pragma',
];

/** Runs each statement and then an insert on both, and reads the store through another connection. */
async function compare(statementsFor) {
  const store = await (await startPhone()).open();
  const plain = openNative(':memory:', '');
  const read = (sql) => plain.prepare(sql).raw(true).safeIntegers(false).all();
  const contentBy = (rowsOf) => [
    rowsOf('SELECT sql FROM sqlite_master ORDER BY name'),
    rowsOf('SELECT * FROM t ORDER BY id'),
    rowsOf('SELECT * FROM pragma_user_version, pragma_application_id'),
  ];
  const outcomeOf = async (run) => {
    try {
      await run();
      return 'done';
    } catch {
      return 'refused';
    }
  };
  for (const statement of [...SET_UP, ...statementsFor(read)]) {
    for (const sql of [statement, `INSERT INTO t(v) VALUES (hex(zeroblob(1)))`]) {
      expect(await outcomeOf(() => store.executeSql(sql)), statement).toBe(
        await outcomeOf(() => plain.exec(sql)),
      );
    }
    expect(
      contentBy((sql) => select(store, sql)),
      statement,
    ).toEqual(contentBy(read));
  }
  closeNative(plain);
  return store;
}

it('runs each kind of statement to its end', () => compare(() => STATEMENTS));

it('runs each pragma to its end', async () => {
  const store = await compare((read) => [
    `PRAGMA ${SETTINGS[0]}`,
    'DELETE FROM t',
    ...[...SETTINGS, ...read('PRAGMA pragma_list').flat()]
      .filter((name) => !REFUSED.test(name))
      .map((name) => `PRAGMA ${name}`),
    ...STATEMENTS,
  ]);
  expect(await store.insert('t', { id: 900 })).toBe(900);
  expect(await store.execute('UPDATE t SET v = 1 WHERE id IN (30, 900)')).toBeGreaterThan(0);
});

it('names the table of a write that starts with WITH, and those of a restore', async () => {
  const { open, eventsOf } = await startPhone();
  const store = await open();
  for (const sql of SET_UP) await store.executeSql(sql);
  await store.executeSql('WITH n(id) AS (SELECT 1) INSERT INTO empty SELECT id FROM n');
  await store.backup('b.db');
  await store.restore('b.db');
  expect(eventsOf('change').slice(-2)).toMatchObject([
    { keys: ['empty'] },
    { keys: ['empty', 'strict', 't'] },
  ]);
});
