import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  codeOf,
  config,
  from,
  rdb,
  rowsOf,
  select,
  startPhone,
  startWithPeople,
  thrownBy,
} from './support.js';

const asset = (name, fields = {}) => ({
  name,
  uri: 'u',
  path: 'p',
  createTime: '1',
  modifyTime: '1',
  size: '9',
  ...fields,
});

async function startWithTypes() {
  const setUp = await startPhone();
  const store = await setUp.open();
  await store.executeSql(
    'CREATE TABLE t (any, text TEXT, big UNLIMITED INT, vector floatvector(2), one ASSET, many ASSETS)',
  );
  return { ...setUp, store };
}

describe('a result set', () => {
  it('moves as on a device', async () => {
    const { store } = await startWithPeople();
    const rows = await store.query(from());
    expect([rows.rowCount, rows.rowIndex, rows.isStarted, rows.columnCount]).toEqual([
      3,
      -1,
      false,
      3,
    ]);
    expect(thrownBy(() => rows.getLong(0)).code).toBe('14800012');
    expect([rows.goToLastRow(), rows.isAtLastRow, rows.goTo(-2), rows.isAtFirstRow]).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect([rows.goToPreviousRow(), rows.rowIndex]).toEqual([false, 0]);
    expect(thrownBy(() => rows.getLong(-1))).toMatchObject({
      code: '14800013',
      hint: expect.stringContaining('id, name, age'),
    });
    expect([rows.goToRow(9), rows.rowIndex, rows.isEnded]).toEqual([false, 3, true]);
    rows.close();
    rows.close();
    expect([rows.rowCount, rows.columnCount, rows.isClosed, rows.goToFirstRow()]).toEqual([
      -1,
      0,
      true,
      false,
    ]);
    expect(thrownBy(() => rows.getString(0)).code).toBe('14800014');

    const none = await store.query(from().equalTo('id', 9));
    expect([none.goToNextRow(), none.rowIndex, none.isEnded, none.isAtLastRow]).toEqual([
      false,
      -1,
      true,
      true,
    ]);
  });

  it('finds columns by name, and reads pages of rows', async () => {
    const { store } = await startWithPeople();
    const rows = await store.querySql('SELECT id, name, age AS id FROM people');
    expect([rows.columnNames, rows.getColumnNames()]).toEqual([
      ['id', 'name', ''],
      ['id', 'name', 'id'],
    ]);
    expect(['people.NAME', 'x'].map((name) => rows.getColumnIndex(name))).toEqual([1, -1]);
    expect(await rows.getRows(1)).toEqual([{ id: 1, name: 'Ann' }]);
    expect([await rows.getColumnType('name'), rows.getColumnTypeSync(0)]).toEqual([3, 1]);
    expect(rows.getSendableRow().get('name')).toBe('Bob');
    expect(await rows.getRowsData(5, 2)).toEqual([[3, 'Cy', null]]);
    expect(await codeOf(rows.getRows(1, 7))).toBe(14800012);
  });

  it('is counted at once but fetched on the first move', async () => {
    const { store } = await startWithPeople();
    const rows = await store.query(from(), ['name']);
    await store.delete(from().equalTo('id', 1));
    expect(rows.rowCount).toBe(3);
    await store.close();
    expect([rows.goToRow(2), rows.rowCount, rows.goToFirstRow(), rows.getString(0)]).toEqual([
      false,
      2,
      true,
      'Bob',
    ]);
  });

  it('comes even from bad SQL, with a hint', async () => {
    const { store, hints } = await startWithPeople();
    const rows = await store.querySql('SELECT * FROM nobody');
    expect([rows.rowCount, rows.goToFirstRow()]).toEqual([-1, false]);
    expect(thrownBy(() => rows.getString(0)).code).toBe('14800021');
    expect(hints('rdb-query-failed')[0]).toContain('no such table: nobody');
    expect(thrownBy(() => store.querySqlSync('DELETE FROM people').getRow()).code).toBe('14800019');
    expect(select(store, 'SELECT count(*) FROM people')).toEqual([[3]]);
  });

  it('that is lite throws instead, with number codes', async () => {
    const { store } = await startWithPeople();
    const bad = await store.querySqlWithoutRowCount('SELECT * FROM nobody');
    expect(thrownBy(() => bad.goToNextRow()).code).toBe(14800021);
    const rows = store.queryWithoutRowCountSync(from(), ['name']);
    expect(thrownBy(() => rows.getColumnIndex('x')).code).toBe(14800001);
    expect(rowsOf(rows)).toEqual([['Ann'], ['Bob'], ['Cy']]);
  });

  it.each([
    ['fts5', `snippet(docs, 0, '[', ']', '', 9)`, 'bm25(docs)'],
    ['fts4', `snippet(docs, '[', ']')`, 'docid'],
  ])('holds the matches of %s in their order', async (module, snippet, order) => {
    const store = await (await startPhone()).open();
    await store.executeSql(`CREATE VIRTUAL TABLE docs USING ${module}(body)`);
    await store.batchInsert('docs', [{ body: 'red red' }, { body: 'blue' }, { body: 'a red fox' }]);
    const sql = `SELECT ${snippet} FROM docs WHERE docs MATCH ? ORDER BY ${order} DESC -- worst first`;
    expect(select(store, sql, ['red'])).toEqual([['a [red] fox'], ['[red] [red]']]);
  });

  it('cannot hold a row over 2 MiB, unless it steps', async () => {
    const { store, hints } = await startWithTypes();
    await store.insert('t', { any: new Uint8Array(2 * 1024 * 1024) });
    const rows = await store.query(from('t'));
    expect([rows.rowCount, rows.goToFirstRow()]).toEqual([1, false]);
    expect(hints('rdb-row-unreadable')[0]).toContain('queryByStep');
    expect((await store.queryByStep(from('t'))).goToFirstRow()).toBe(true);
  });

  it.each([
    ['NULL', 0, 0, '', []],
    ['-2.5', -2, -2.5, '-2.5', []],
    ['1e21', 2 ** 63, 1e21, '1000000000000000000000', []],
    ['9007199254740993', 2 ** 53, 2 ** 53, '9007199254740993', []],
    [`'017x'`, 15, 17, '017x', [48, 49, 55, 120]],
    [`'0x1f'`, 31, 31, '0x1f', [48, 120, 49, 102]],
    [`x'01'`, 0, 0, '', [1]],
    [`CAST(x'41ff' AS TEXT)`, 0, 0, 'A\ufffd', [65, 239, 191, 189]],
  ])('reads %s through each getter', async (literal, long, double, text, bytes) => {
    const store = await (await startPhone()).open({ persist: false });
    const row = store.querySqlSync(`SELECT ${literal}`);
    row.goToNextRow();
    expect([row.getLong(0), row.getDouble(0), row.getString(0), [...row.getBlob(0)]]).toEqual([
      long,
      double,
      text,
      bytes,
    ]);
  });
});

describe('values', () => {
  it('come back as they went in', async () => {
    const { store } = await startWithTypes();
    const any = fc.oneof(
      fc.double({ noNaN: true }),
      fc.uint8Array(),
      fc.string({ unit: 'grapheme' }),
      fc.constant(null),
    );
    const row = fc.record(
      { any, big: fc.bigInt(), vector: fc.float32Array({ noNaN: true }) },
      { noNullPrototype: true },
    );
    const roundTrip = fc.property(row, (values) => {
      const id = store.insertSync('t', values);
      const [read] = select(store, 'SELECT any, big, vector FROM t WHERE rowid = ?', [id]);
      expect(read).toEqual([values.any, values.big, values.vector]);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 60 });
  });

  it('are converted as on a device', async () => {
    const { store } = await startWithTypes();
    await store.insert('t', { any: true, text: 18, big: -(2n ** 64n) });
    await store.insert('t', { any: 5n, text: 'cut\0here' });
    expect(select(store, 'SELECT any, text, hex(big) FROM t')).toEqual([
      [
        1,
        '18.0',
        '49474942' + '01000000' + '0200000000000000' + '0000000000000000' + '0100000000000000',
      ],
      [expect.any(Uint8Array), 'cut', ''],
    ]);
    const row = store.querySqlSync('SELECT big FROM t');
    row.goToNextRow();
    expect(thrownBy(() => row.getLong(0)).code).toBe('14800000');
    expect(select(store, 'SELECT length(?)', ['x'.repeat(9 * 2 ** 20)])).toEqual([
      [8 * 2 ** 20 - 1],
    ]);
  });

  it('turn an empty blob into NULL under an FA context', async () => {
    const { phone } = await startPhone();
    const context = phone.require('@ohos.ability.featureAbility').getContext();
    const store = await rdb.getRdbStore(context, config());
    expect(select(store, 'SELECT ?', [new Uint8Array()])).toEqual([[null]]);
  });

  it('that are assets are merged by name, row by row', async () => {
    const { store } = await startWithTypes();
    const { ASSET_INSERT, ASSET_UPDATE, ASSET_DELETE } = rdb.AssetStatus;
    await store.insert('t', { one: asset('a'), many: [asset('b'), asset('c')] });
    await store.insert('t', { any: 1 });
    const many = [asset('c', { status: ASSET_DELETE }), asset('a')];
    expect(await store.update({ one: asset('a', { size: '10' }), many }, from('t'))).toBe(2);
    const summary = select(store, 'SELECT one, many FROM t').map((row) =>
      row.flat().map(({ name, status }) => [name, status]),
    );
    expect(summary).toEqual([
      [
        ['a', ASSET_UPDATE],
        ['a', ASSET_INSERT],
        ['b', ASSET_INSERT],
        ['c', ASSET_DELETE],
      ],
      [
        ['a', ASSET_INSERT],
        ['a', ASSET_INSERT],
        ['c', ASSET_INSERT],
      ],
    ]);
    expect(thrownBy(() => store.insert('t', { many: [asset('a'), asset('a')] })).code).toBe('401');
  });
});
