import { statSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  codeOf,
  config,
  from,
  names,
  rdb,
  startPhone,
  startWithPeople,
  thrownBy,
} from './support.js';

const failureOf = (promise) => promise.catch((error) => error);

describe('the message of an error', () => {
  it("ends with SQLite's own words", async () => {
    const { store } = await startWithPeople();
    const again = await failureOf(store.executeSql('ALTER TABLE people ADD COLUMN age INTEGER'));
    expect(again.message).toMatch(/^SQLite: Generic error\..* duplicate column name: age$/);
    expect(thrownBy(() => store.insertSync('people', { name: 'Ann' })).message).toMatch(
      /UNIQUE constraint failed: people\.name$/,
    );
  });

  it('names the row or column that is out of range', async () => {
    const { store } = await startWithPeople();
    const resultSet = await store.query(from());
    expect(thrownBy(() => resultSet.getRow()).message).toMatch(
      /index is -1, and the row count is 3\.$/,
    );
    resultSet.goToFirstRow();
    expect(thrownBy(() => resultSet.getLong(9)).message).toMatch(/columnIndex: 9 is out of range$/);
  });
});

it('gives the codes of a device for a result set that cannot be read', async () => {
  const { store } = await startWithPeople();
  const stepped = await store.queryByStep('SELECT * FROM nowhere');
  expect(thrownBy(() => stepped.getString(0))).toMatchObject({
    code: '14800012',
    hint: expect.stringContaining('no such table: nowhere'),
  });
  expect(thrownBy(() => store.querySqlWithoutRowCountSync(' x').goToNextRow()).code).toBe(14800001);
  const lite = store.queryWithoutRowCountSync(from());
  expect(thrownBy(() => lite.getColumnIndex('')).code).toBe(14800001);
  expect(thrownBy(() => lite.getColumnTypeSync(-1)).code).toBe(14800001);
});

describe('a transaction', () => {
  it('drops nothing while one of its result sets is on a row', async () => {
    const { store } = await startWithPeople();
    const transaction = await store.createTransaction();
    const resultSet = await transaction.query(from());
    resultSet.goToFirstRow();
    await transaction.execute('DROP TABLE IF EXISTS nowhere');
    expect(await failureOf(transaction.execute('DROP TABLE IF EXISTS People'))).toMatchObject({
      code: 14800025,
      hint: expect.stringContaining("Close the transaction's result sets"),
    });
    resultSet.close();
    await transaction.execute('DROP TABLE people');
    await transaction.rollback();
  });

  it('cannot be rolled back once a conflict has done that, but frees its lock', async () => {
    const { store } = await startWithPeople();
    const transaction = await store.createTransaction();
    await transaction.insert('people', { name: 'Di' });
    expect(thrownBy(() => transaction.insert('people', { name: 'Ed' }, 'ignore')).code).toBe('401');
    const { ON_CONFLICT_ROLLBACK } = rdb.ConflictResolution;
    expect(await codeOf(transaction.insert('people', { name: 'Ann' }, ON_CONFLICT_ROLLBACK))).toBe(
      14800032,
    );
    expect(await codeOf(transaction.rollback())).toBe(14800021);
    store.insertSync('people', { name: 'Ed' });
    expect(names(store)).toEqual(['Ann', 'Bob', 'Cy', 'Ed']);
  });
});

describe('opening', () => {
  it.each(['', '.', '..'])(
    'refuses the name %j, and leaves room for other stores',
    async (name) => {
      const { open } = await startPhone();
      expect(await codeOf(open({ name }))).toBe(14800030);
      expect((await open()).version).toBe(0);
    },
  );

  it('refuses another config while a handle from getRdbStoreSync is open', async () => {
    const { open, phone } = await startPhone();
    const first = rdb.getRdbStoreSync(phone.context, config());
    expect(await codeOf(open({ securityLevel: 2 }))).toBe(14800017);
    await first.close();
    expect(await codeOf(open({ securityLevel: 2 }))).toBe('no error');
  });
});

it.each(['rollback', 'delete'])(
  'survives a %s after the files were overwritten in a transaction',
  async (ending) => {
    const { store, pathOf, phone, open } = await startWithPeople();
    const transaction = await store.createTransaction({
      transactionType: rdb.TransactionType.IMMEDIATE,
    });
    for (const path of ['', '-wal', '-shm'].map((suffix) => pathOf() + suffix)) {
      writeFileSync(path, Buffer.alloc(statSync(path).size, 'F'), { flag: 'r+' });
    }
    if (ending === 'delete') await rdb.deleteRdbStore(phone.context, 'app.db');
    const isRolledBack = ending === 'delete' && process.platform === 'win32';
    expect(await codeOf(transaction.rollback())).toBe(isRolledBack ? 14800014 : 'no error');
    await store.close();
    expect((await open({ allowRebuild: true })).version).toBe(0);
  },
);
