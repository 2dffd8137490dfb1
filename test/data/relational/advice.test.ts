import { copyFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { config, from, names, rdb, select, startWithPeople } from './support.js';

const hintOf = (promise) => promise.catch((error) => error.hint);
/** Advice fails nothing, even here. */
const start = (settings = {}) => startWithPeople(settings, { hints: 'throw' });

describe('advice is given for', () => {
  it('a delete that misses a store in a customDir, and for no other', async () => {
    const { phone, hints } = await start({ customDir: 'user1' });
    await rdb.deleteRdbStore(phone.context, 'other.db');
    await rdb.deleteRdbStore(phone.context, 'app.db');
    await rdb.deleteRdbStore(phone.context, config({ customDir: 'user1' }));
    await rdb.deleteRdbStore(phone.context, 'app.db');
    expect(hints('rdb-delete-missed')).toEqual([expect.stringContaining('user1/app.db')]);
  });

  it('the same name under another context, but not in another customDir', async () => {
    const { phone, open, hints } = await start();
    await open({ customDir: 'user1' });
    await rdb.getRdbStore(phone.context.getApplicationContext(), config());
    expect(hints('rdb-other-context')).toEqual([expect.stringContaining('entry/rdb/app.db')]);
  });

  it("foreign keys that a transaction's own connection does not check", async () => {
    const { store, hints } = await start();
    await (await store.createTransaction()).commit();
    await store.executeSql('PRAGMA foreign_keys = ON');
    expect(hints('rdb-foreign-keys')).toEqual([]);
    const transaction = await store.createTransaction();
    await transaction.execute('PRAGMA foreign_keys = ON');
    await transaction.commit();
    expect(hints('rdb-foreign-keys')).toEqual([
      expect.stringContaining('neither checks'),
      expect.stringContaining('no effect'),
    ]);
  });

  it('an integer that a number rounds, but not when it is read as text', async () => {
    const { store, hints } = await start();
    const rows = store.querySqlSync('SELECT 900719925474099317 AS id, 1e300, 5');
    rows.goToFirstRow();
    expect([rows.getString(0), rows.getValue(1), rows.getLong(2)]).toEqual([
      '900719925474099317',
      1e300,
      5,
    ]);
    expect(hints('rdb-integer-rounded')).toEqual([]);
    rows.getLong(0);
    rows.getRow();
    expect(hints('rdb-integer-rounded')).toEqual(
      Array(2).fill(expect.stringContaining('getString')),
    );
  });

  it.each([true, false])(
    'a query that expects the writing connection (persist: %s)',
    async (persist) => {
      const { store, hints } = await start({ persist });
      expect(select(store, 'SELECT last_insert_rowid()')).toEqual([[persist ? 0 : 3]]);
      store.beginTransaction();
      await store.delete(from());
      expect(names(store)).toHaveLength(persist ? 3 : 0);
      store.commit();
      expect(names(store)).toEqual([]);
      expect(hints('rdb-other-connection')).toEqual(
        persist
          ? [
              expect.stringContaining('last_insert_rowid()'),
              expect.stringContaining('until commit()'),
            ]
          : [],
      );
    },
  );

  it('misspelt options', async () => {
    const cryptoParam = { encryptionKey: new Uint8Array(), iterationcount: 1 };
    const { store, hints } = await start({
      encrypted: true,
      readOnly: false,
      cryptoParam,
      owner: 'me',
    });
    await (await store.createTransaction({ transactiontype: 1 })).commit();
    expect(hints('option-misspelt').map((hint) => /mean (\w+)/.exec(hint)[1])).toEqual([
      'encrypt',
      'isReadOnly',
      'iterationCount',
      'transactionType',
    ]);
  });
});

describe('the remedy can be followed', () => {
  it('for SQL that execute() refuses', async () => {
    const { store } = await start();
    expect(await hintOf(store.execute('COMMIT'))).toContain('commit()');
    const transaction = await store.createTransaction();
    expect(await hintOf(transaction.execute('SELECT 1'))).not.toContain('executeSql');
    await transaction.commit();
  });

  it('for a change of journal mode', async () => {
    const { store } = await start();
    names(store);
    expect(await hintOf(store.execute('PRAGMA journal_mode = DELETE'))).toContain(
      'Leave it at WAL',
    );
  });

  it('for a temporary table that a query cannot see', async () => {
    const { store, hints } = await startWithPeople();
    await store.executeSql('CREATE TEMP TABLE picked (id)');
    await store.query(from('picked'));
    expect(hints('rdb-query-failed')[0]).toContain('createTransaction()');
    const transaction = await store.createTransaction();
    await transaction.execute('CREATE TEMP TABLE picked AS SELECT 1');
    expect(select(transaction, 'SELECT * FROM picked')).toEqual([[1]]);
    await transaction.commit();
  });

  it('for a plain file that is opened with encrypt, and loses nothing', async () => {
    const { store, open, pathOf } = await start();
    await store.close();
    copyFileSync(pathOf(), pathOf('shipped.db'));
    const hint = await hintOf(open({ name: 'shipped.db', encrypt: true }));
    expect(hint).toContain('not encrypted');
    expect(hint).not.toContain('allowRebuild');
    const plain = await open({ name: 'shipped.db' });
    await plain.rekeyEx({ encryptionKey: new Uint8Array() });
    await plain.close();
    expect(names(await open({ name: 'shipped.db', encrypt: true }))).toHaveLength(3);
  });

  it('for a lowered security level, and loses nothing', async () => {
    const { open } = await start({ securityLevel: 3 });
    expect(await hintOf(open({ securityLevel: 1 }))).toMatch(/Open it with S3 or higher\.$/);
  });
});
