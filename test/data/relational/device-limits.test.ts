import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Sqlite } from '../../../src/data/relational/storage/sqlite.js';
import { releaseClosedFiles } from '../../../src/data/relational/storage/libsql.js';
import { writeProject } from '../../support/project.js';
import {
  codeOf,
  config,
  FOLDER,
  from,
  names,
  select,
  startPhone,
  startWithPeople,
  thrownBy,
} from './support.js';

const key = (byte, settings = {}) => ({ encryptionKey: new Uint8Array([byte]), ...settings });

describe.each(['documented', 'device'])('under behaviour: %s', (behaviour) => {
  const onDevice = behaviour === 'device';
  const start = (settings = {}) => startWithPeople(settings, { behaviour, hints: 'silent' });

  it('a fifth transaction, with three waiting for the lock', async () => {
    const { store, hints } = await start();
    const codes = await Promise.all(
      [1, 2, 3, 4, 5].map((age) =>
        codeOf(
          store.createTransaction({ transactionType: 1 }).then(async (transaction) => {
            await transaction.update({ age }, from());
            await transaction.commit();
          }),
        ),
      ),
    );
    expect(codes).toEqual([...Array(4).fill('no error'), onDevice ? 14800015 : 'no error']);
    expect(hints('behaviour-transaction-cap')).toHaveLength(onDevice ? 0 : 1);
    await (await store.createTransaction()).commit();
  });

  it('rekey with an open result set', async () => {
    const { store, hints } = await start({ encrypt: true });
    const rows = await store.query(from());
    expect(await codeOf(store.rekey())).toBe(onDevice ? 14800015 : 'no error');
    expect(hints('behaviour-rekey-result-sets')).toHaveLength(onDevice ? 0 : 1);
    rows.close();
    await store.rekey();
  });

  it('restore from a copy that has a log', async () => {
    const { store, pathOf, hints } = await start();
    for (const suffix of ['', '-wal'])
      copyFileSync(pathOf(`app.db${suffix}`), pathOf(`copy.db${suffix}`));
    await store.delete(from());
    expect(await codeOf(store.restore('copy.db'))).toBe(onDevice ? 14800011 : 'no error');
    expect([names(store).length, hints('behaviour-restore-log').length]).toEqual(
      onDevice ? [0, 0] : [3, 1],
    );
  });

  it.each([
    'UPDATE people SET age = FLOOR(age / 2) WHERE name != "Ann"',
    'CREATE TABLE shape (side CHECK (sqrt(side) > 1))',
    'CREATE VIRTUAL TABLE place USING rtree(id, low, high)',
    'INSERT INTO people (name) SELECT value FROM generate_series(1, 2)',
    'ALTER TABLE people ALTER COLUMN age TO age TEXT',
  ])('%s', async (sql) => {
    const { store, hints } = await start();
    expect(await codeOf(store.executeSql(sql))).toBe(onDevice ? 14800021 : 'no error');
    expect(hints('behaviour-sql-extras')).toHaveLength(onDevice ? 0 : 1);
  });

  it.each([
    'CREATE VIEW log (half) AS SELECT floor(age / 2) FROM people',
    'CREATE TRIGGER halve AFTER INSERT ON people BEGIN UPDATE people SET age = floor(age); END',
  ])('%s', async (sql) => {
    const { store, hints } = await start();
    await store.executeSql(sql);
    expect(hints('behaviour-sql-extras')).toEqual([expect.stringContaining('uses floor()')]);
  });

  it('a function that a device lacks in a query, and its name used for other things', async () => {
    const { store, hints } = await startWithPeople({}, { behaviour });
    await store.executeSql('CREATE TABLE IF NOT EXISTS log (floor vector(3), mode)');
    await store.executeSql('CREATE INDEX by_floor ON log (floor)');
    await store.insert('log', { floor: 1 });
    expect(select(store, 'WITH mode(pi) AS (SELECT floor FROM log) SELECT pi FROM mode')).toEqual([
      [1],
    ]);
    expect(hints('behaviour-sql-extras')).toEqual([]);
    expect(store.querySync(from(), ['ceil(age)']).rowCount).toBe(onDevice ? -1 : 3);
    expect(hints(onDevice ? 'rdb-query-failed' : 'behaviour-sql-extras')[0]).toContain('ceil()');
  });
});

describe('cipher settings', () => {
  it('cannot be changed by rekey, which keeps an iterationCount that it is not given', async () => {
    const settings = { iterationCount: 5000, hmacAlgo: 2 };
    const { store, open } = await startWithPeople({ cryptoParam: key(1, settings) });
    const others = [{}, { ...settings, iterationCount: 1 }, { ...settings, cryptoPageSize: 2048 }];
    for (const other of others) expect(await codeOf(store.rekey(key(2, other)))).toBe(801);
    await store.rekey(key(2, { hmacAlgo: 2 }));
    await store.close();
    const again = await open({ cryptoParam: key(2, settings) });
    await again.rekeyEx(key(3));
    await again.rekey(key(4));
    expect(names(again)).toHaveLength(3);
  });

  it('that are out of range fail each call in its own way', async () => {
    const { store, open, phone } = await startWithPeople();
    await open({ name: 'b.db', cryptoParam: key(1) });
    const cryptoParam = key(1, { iterationCount: -1 });
    expect(
      await codeOf(store.attach(phone.context, config({ name: 'b.db', cryptoParam }), 'b')),
    ).toBe(14800000);
    expect(thrownBy(() => store.rekeyEx(cryptoParam)).code).toBe('14800001');
  });
});

it('restore without a name finds no file', async () => {
  const { store } = await startWithPeople();
  expect(await codeOf(store.restore())).toBe(14800010);
});

it('a store in memory can attach while a result set is open', async () => {
  const { store, open } = await startWithPeople({ persist: false });
  await open({ name: 'other.db' });
  const rows = await store.query(from());
  expect([await store.attach(`${FOLDER}/other.db`, 'o'), rows.goToFirstRow()]).toEqual([1, true]);
});

it('ICU_TOKENIZER opens, and only a table that needs it fails', async () => {
  const { store } = await startWithPeople({ tokenizer: 1 });
  for (const module of ['fts4(body, tokenize=icu zh_CN)', `fts5(body, tokenize='icu')`]) {
    const error = await store
      .executeSql(`CREATE VIRTUAL TABLE page USING ${module}`)
      .catch((e) => e);
    expect(error.hint).toContain('lacks ICU');
  }
});

it.each([
  [12, 'null', 14800000],
  [14, 'blob', 14800020],
])('an app that targets API %i stores an empty blob as %s', async (api, type, lostKeyCode) => {
  const project = writeProject({
    'AppScope/app.json5': '{ app: { bundleName: "com.example.app" } }',
    'build-profile.json5': `{ app: { products: [{ name: "default", targetSdkVersion: "5.0.0(${api})" }] },
      modules: [{ name: "entry", srcPath: "./entry" }] }`,
    'entry/src/main/module.json5': '{ module: { name: "entry", type: "entry" } }',
  });
  const { store, open, device } = await startWithPeople({ encrypt: true }, { project });
  await store.insert('people', { name: 'Di', age: new Uint8Array() });
  expect(select(store, 'SELECT typeof(age) FROM people WHERE id = 4')).toEqual([[type]]);
  await store.close();
  rmSync(join(device.folder, 'keys'), { recursive: true });
  expect(await codeOf(open({ encrypt: true }))).toBe(lostKeyCode);
});

it('perfStat reports a transaction as one event, and a batch in short', async () => {
  const { store, emulator } = await startWithPeople();
  const heard = [];
  store.on('perfStat', ({ sql }) => heard.push(sql));
  const transaction = await store.createTransaction({ transactionType: 1 });
  await transaction.batchInsert('people', [{ name: 'Di' }, { name: 'Ed' }]);
  await transaction.execute('DELETE FROM people');
  await emulator.settled();
  expect(heard).toEqual([]);
  await transaction.commit();
  await (await store.createTransaction()).rollback();
  await emulator.settled();
  expect(heard).toEqual([
    [
      'BEGIN IMMEDIATE;',
      'INSERT OR REPLACE INTO people (name) VALUES (?),...,2',
      'DELETE FROM people',
      'COMMIT;',
    ],
    ['BEGIN DEFERRED;', 'ROLLBACK;'],
  ]);
});

describe('a database from elsewhere, with double-quoted strings', () => {
  async function startWithShipped(name) {
    const setUp = await startPhone();
    mkdirSync(dirname(setUp.pathOf()), { recursive: true });
    const sqlite = new Sqlite(setUp.pathOf(name));
    sqlite.exec(`CREATE TABLE word (text); CREATE TABLE log (tea);
      INSERT INTO word VALUES ('tea'), ('cup');
      CREATE VIEW loud AS SELECT "text" || "!" AS text FROM teas;
      CREATE VIEW teas AS SELECT * FROM word WHERE text = "tea";
      CREATE VIEW notes AS SELECT "tea" FROM log;
      CREATE TRIGGER noted AFTER INSERT ON word BEGIN INSERT INTO log VALUES ("added"); END;
      CREATE TRIGGER through INSTEAD OF INSERT ON teas BEGIN INSERT INTO word VALUES ("tea"); END`);
    sqlite.close();
    await releaseClosedFiles();
    return setUp;
  }

  it.each(['opened', 'restored'])('has working views and triggers when %s', async (how) => {
    const store = await (await startWithShipped(how === 'opened' ? 'app.db' : 'seed.db')).open();
    if (how === 'restored') await store.restore('seed.db');
    expect(select(store, 'SELECT * FROM loud')).toEqual([['tea!']]);
    await store.insert('teas', { text: 'any' });
    expect(select(store, 'SELECT * FROM notes, teas')).toEqual([
      ['added', 'tea'],
      ['added', 'tea'],
    ]);
  });

  it('has working views when it is read-only, and stays as it is', async () => {
    const store = await (await startWithShipped('app.db')).open({ isReadOnly: true });
    expect(select(store, 'SELECT * FROM loud')).toEqual([['tea!']]);
    expect(select(store, `SELECT sql FROM sqlite_master WHERE name = 'teas'`)[0][0]).toContain(
      '"tea"',
    );
  });
});
