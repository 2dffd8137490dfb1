import { describe, expect, it } from 'vitest';
import { codeOf, from, names, rdb, startWithPeople, thrownBy } from './support.js';

const IMMEDIATE = { transactionType: rdb.TransactionType.IMMEDIATE };
const LOCAL = rdb.SubscribeType.SUBSCRIBE_TYPE_LOCAL_DETAILS;

describe('beginTransaction', () => {
  it('nests, takes in every handle, and is hidden from queries', async () => {
    const { store, open } = await startWithPeople();
    const other = await open();
    store.beginTransaction();
    await other.insert('people', { name: 'Di' });
    store.beginTransaction();
    await store.delete(from());
    store.rollBack();
    expect(names(store)).toHaveLength(3);
    store.commit();
    expect(names(store)).toEqual(['Ann', 'Bob', 'Cy', 'Di']);
    store.commit();
    expect(thrownBy(() => store.rollBack()).code).toBe('14800000');
  });

  it('is rolled back, with a hint, when the store closes', async () => {
    const { store, open, hints } = await startWithPeople();
    store.beginTransaction();
    await store.delete(from());
    await store.close();
    expect(names(await open())).toHaveLength(3);
    expect(hints('rdb-transaction-open')).toHaveLength(1);
  });
});

describe('createTransaction', () => {
  it('sees its own writes, and ends with its result sets', async () => {
    const { store } = await startWithPeople();
    const transaction = await store.createTransaction();
    await transaction.insert('people', { name: 'Di' });
    const rows = await transaction.query(from());
    expect([rows.rowCount, names(store).length]).toEqual([4, 3]);
    await transaction.commit();
    expect([rows.isClosed, names(store).length]).toEqual([true, 4]);
    expect(await codeOf(transaction.delete(from()))).toBe(14800014);

    const undone = await store.createTransaction();
    undone.deleteSync(from());
    await undone.rollback();
    expect(names(store)).toHaveLength(4);
  });

  it('makes other writers wait their turn without blocking', async () => {
    const { store } = await startWithPeople();
    const first = await store.createTransaction(IMMEDIATE);
    const waiting = [
      store.insert('people', { name: 'Ed' }),
      store.insert('people', { name: 'Flo' }),
    ];
    const second = store.createTransaction(IMMEDIATE);
    expect((await store.query(from())).rowCount).toBe(3);
    await first.insert('people', { name: 'Di' });
    await first.commit();
    expect(await Promise.all(waiting)).toEqual([5, 6]);
    await (await second).commit();
  });

  it('refuses a writer that waits in vain, and a fifth transaction', async () => {
    const { store } = await startWithPeople();
    const holder = await store.createTransaction(IMMEDIATE);
    const others = await Promise.all([1, 2, 3].map(() => store.createTransaction()));
    expect(thrownBy(() => store.deleteSync(from()))).toMatchObject({
      code: 14800024,
      hint: expect.stringContaining('write lock'),
    });
    expect(
      await Promise.all([store.delete(from()), store.createTransaction()].map(codeOf)),
    ).toEqual([14800024, 14800015]);
    await Promise.all([holder, ...others].map((transaction) => transaction.rollback()));

    store.beginTransaction();
    store.insertSync('people', { name: 'Di' });
    store.commit();
    expect(names(store)).toHaveLength(4);
  });

  it('is rolled back, with a hint, once the app has dropped it', async () => {
    const { store, open, hints } = await startWithPeople();
    await store.createTransaction().then((transaction) => transaction.delete(from()));
    // Closing a store collects garbage.
    await (await open({ name: 'other.db' })).close();
    await store.insert('people', { name: 'Di' });
    expect([names(store).length, hints('rdb-transaction-open').length]).toEqual([4, 1]);
  });

  it('does not report a commit after a conflict has rolled it back', async () => {
    const { store } = await startWithPeople();
    const transaction = await store.createTransaction();
    await codeOf(
      transaction.insert('people', { name: 'Ann' }, rdb.ConflictResolution.ON_CONFLICT_ROLLBACK),
    );
    expect(await codeOf(transaction.commit())).toBe(14800021);
  });
});

describe('events', () => {
  it('report committed rows, also of tables made later', async () => {
    const { store, emulator } = await startWithPeople();
    const heard = [];
    const listener = (changes) => heard.push(...changes);
    store.on('dataChange', LOCAL, listener);
    store.on('dataChange', LOCAL, listener);
    store.beginTransaction();
    await store.delete(from());
    store.rollBack();
    await store.executeSql('CREATE TABLE tags (tag TEXT PRIMARY KEY)');
    store.beginTransaction();
    expect(await store.insert('tags', { tag: 'red' })).toBe(1);
    await store.update({ age: 1 }, from().equalTo('id', 2));
    await store.delete(from().equalTo('id', 3));
    store.commit();
    await emulator.settled();
    store.off('dataChange', LOCAL);
    await store.delete(from());
    await emulator.settled();
    expect(heard).toEqual([
      { table: 'tags', type: 0, inserted: ['red'], updated: [], deleted: [] },
      { table: 'people', type: 0, inserted: [], updated: [2], deleted: [3] },
    ]);
  });

  it("report statements, failures and the app's own events", async () => {
    const { store, open, emulator } = await startWithPeople();
    const heard = [];
    store.on('statistics', ({ sql }) => heard.push(sql));
    store.onSqliteErrorOccurred(({ code, message }) => heard.push([code, message]));
    store.on('refresh', false, () => heard.push('refresh'));
    await codeOf(store.delete(from('nobody')));
    (await open()).emit('refresh');
    await emulator.settled();
    expect(heard).toEqual([['DELETE FROM nobody'], [1, 'no such table: nobody'], 'refresh']);
  });

  it("reach the emulator's stream once a change is committed", async () => {
    const { store, eventsOf } = await startWithPeople();
    const before = eventsOf('change').length;
    const transaction = await store.createTransaction();
    await transaction.execute('UPDATE OR IGNORE main."people" SET age = 2');
    expect(eventsOf('change')).toHaveLength(before);
    await transaction.commit();
    await store.delete(from().equalTo('id', 9));
    expect(eventsOf('change').slice(before)).toEqual([
      {
        type: 'change',
        device: 'phone',
        bundleName: 'com.example.app',
        module: 'relationalStore',
        storeId: 'app.db',
        origin: 'local',
        keys: ['people'],
      },
    ]);
  });
});
