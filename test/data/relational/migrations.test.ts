import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { Sqlite } from '../../../src/data/relational/storage/sqlite.js';
import { codeOf, FOLDER, from, rowsOf, select, startPhone, startWithPeople } from './support.js';

const ANN = 'SELECT * FROM people WHERE id = 1';

async function firstRow(pending) {
  const resultSet = await pending;
  expect(resultSet.goToNextRow()).toBe(true);
  return resultSet.getRow();
}

describe('the first query after a change of schema', () => {
  it.each([
    ["ADD COLUMN town TEXT DEFAULT 'Oslo'", { id: 1, name: 'Ann', age: 30, town: 'Oslo' }],
    ['RENAME COLUMN age TO years', { id: 1, name: 'Ann', years: 30 }],
    ['DROP COLUMN age', { id: 1, name: 'Ann' }],
  ])('sees %s, on every connection', async (change, row) => {
    const { store } = await startWithPeople();
    await firstRow(store.querySql(ANN));
    const earlier = await store.createTransaction();
    await firstRow(earlier.querySql(ANN));
    await earlier.commit();

    await store.executeSql(`ALTER TABLE people ${change}`);
    expect(await firstRow(store.querySqlWithoutRowCount(ANN))).toEqual(row);
    expect(await firstRow(store.query(from()))).toEqual(row);
    const later = await store.createTransaction();
    expect(await firstRow(later.querySql(ANN))).toEqual(row);
    await later.commit();
  });

  it('sees a table that a transaction rebuilt with other columns', async () => {
    const { store } = await startWithPeople();
    await firstRow(store.querySql(ANN));
    const migration = await store.createTransaction();
    await migration.execute('CREATE TABLE next (id INTEGER PRIMARY KEY, age INTEGER, name TEXT)');
    await migration.execute('INSERT INTO next SELECT id, age, name FROM people');
    await migration.execute('DROP TABLE people');
    await migration.execute('ALTER TABLE next RENAME TO people');
    await migration.commit();
    expect(await firstRow(store.querySql(ANN))).toEqual({ id: 1, name: 'Ann', age: 30 });
  });

  it('sees a change in an attached database', async () => {
    const { store, open } = await startWithPeople();
    const other = await open({ name: 'other.db' });
    await other.attach(`${FOLDER}/app.db`, 'app');
    await firstRow(other.querySql('SELECT * FROM app.people'));
    await store.executeSql('ALTER TABLE people RENAME COLUMN age TO years');
    expect(await firstRow(other.querySql('SELECT * FROM app.people'))).toHaveProperty('years', 30);
    await other.detach('app');
    expect(select(other, 'SELECT 1')).toEqual([[1]]);
  });
});

it('reads a result set whose table gained a column before the first move', async () => {
  const { store } = await startWithPeople();
  const resultSet = await store.querySql(ANN);
  await store.executeSql('ALTER TABLE people ADD COLUMN town TEXT');
  expect(rowsOf(resultSet)).toEqual([[1, 'Ann', 30]]);
});

describe('a statement that runs again', () => {
  it('is not prepared again', async () => {
    const { store } = await startWithPeople();
    const prepare = vi.spyOn(Sqlite.prototype, 'prepare');
    for (let age = 0; age < 20; age++) store.insertSync('people', { name: `n${age}`, age });
    expect(prepare).toHaveBeenCalledTimes(1);
    prepare.mockRestore();
  });

  it('keeps no value of the last run, and works after a failure', async () => {
    const { store } = await startWithPeople();
    expect(select(store, 'SELECT ?, ?', ['a', 'b'])).toEqual([['a', 'b']]);
    expect(select(store, 'SELECT ?, ?', ['c'])).toEqual([['c', null]]);
    expect(await codeOf(store.insert('people', { name: 'Ann' }))).toBe(14800032);
    expect(await store.insert('people', { name: 'Di' })).toBe(4);
    await store.executeSql('DROP TABLE people');
    expect(await codeOf(store.insert('people', { name: 'Ed' }))).toBe(14800021);
  });
});

describe('text that is not UTF-8', () => {
  it('is read from the schema of a database made elsewhere', async () => {
    const { open, pathOf } = await startPhone();
    const made = await open();
    await made.executeSql("CREATE TABLE t (sex TEXT DEFAULT '@@')");
    await made.close();
    const content = readFileSync(pathOf(), 'latin1');
    writeFileSync(pathOf(), content.replace("'@@'", "'\xc4\xd0'"), 'latin1');

    const store = await open();
    const column = [0, 'sex', 'TEXT', 0, "'\ufffd\ufffd'", 0];
    expect(select(store, 'PRAGMA table_info(t)')).toEqual([column]);
    expect(select(store, 'pragma main.table_xinfo = "t"')).toEqual([[...column, 0]]);
    await store.executeSql('PRAGMA table_info(t)');
  });

  it.each(['zq TEXT', 'a zq'])(
    'is refused in the name or type of a column (%s)',
    async (column) => {
      const { open, pathOf } = await startPhone();
      const made = await open();
      await made.executeSql(`CREATE TABLE t (${column})`);
      await made.close();
      const content = readFileSync(pathOf(), 'latin1').replace('zq', '\xc4\xd0');
      writeFileSync(pathOf(), content, 'latin1');

      await expect(open({ allowRebuild: true })).rejects.toMatchObject({
        code: 801,
        hint: expect.stringContaining('not UTF-8'),
      });
      expect(readFileSync(pathOf(), 'latin1') === content).toBe(true);
    },
  );

  it('cannot come from EXPLAIN, while a query plan works', async () => {
    const { store } = await startWithPeople();
    expect(await codeOf(store.executeSql("EXPLAIN SELECT x'ff'"))).toBe(801);
    expect(select(store, `EXPLAIN QUERY PLAN ${ANN}`)[0][3]).toMatch(/^SEARCH people/);
  });
});

it("names the app's own SQL when a query fails as it runs", async () => {
  const { store, hints } = await startWithPeople();
  const sql = "SELECT json_extract(name, '$') FROM people";
  expect(select(store, sql)).toEqual([]);
  expect(hints('rdb-row-unreadable')[0]).toContain(`malformed JSON, in "${sql}".`);
});
