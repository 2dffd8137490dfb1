import { statSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { startNode } from '../../support/project.js';
import { tempDir } from '../../support/temp.js';
import { codeOf, from, select, startPhone } from './support.js';

const ENTRY = new URL('../../../dist/index.js', import.meta.url).href;
const ROWS = 700;
const ALL = 'SELECT id, body FROM t';
const IDS = Array.from({ length: ROWS }, (_, index) => index + 1);
const fill = (rows, bytes) =>
  `WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c WHERE i < ${rows})
   INSERT INTO t SELECT i, printf('%${bytes}d', i) FROM c`;

/** A table of 7 MB, which is more than three windows. */
async function startWithRows(settings = {}, options = {}) {
  const setUp = await startPhone(options);
  const store = await setUp.open(settings);
  await store.executeSql('CREATE TABLE t (id INTEGER PRIMARY KEY, body TEXT)');
  await store.executeSql(fill(ROWS, 10_000));
  return { ...setUp, store };
}

function walk(resultSet, visit = () => undefined) {
  const ids = [];
  while (resultSet.goToNextRow()) {
    ids.push(resultSet.getLong(0));
    visit(ids.at(-1));
  }
  resultSet.close();
  return ids;
}

describe('a result of several windows', () => {
  it.each([true, false])('gives every row in every order (persist: %s)', async (persist) => {
    const { store } = await startWithRows({ persist });
    const transaction = await store.createTransaction();
    for (const on of [store, transaction]) {
      expect(walk(on.querySqlWithoutRowCountSync(ALL))).toEqual(IDS);
      const rows = await on.querySql(ALL);
      const at = (position) => rows.goToRow(position) && Number(rows.getString(1));
      expect([650, 3, 699, 700, 300, 0].map(at)).toEqual([651, 4, 700, false, 301, 1]);
      expect(IDS.map((id) => at(ROWS - id))).toEqual(IDS.toReversed());
    }
    await transaction.commit();
  });

  it('keeps its rows while the app deletes them, and other queries see the deletions', async () => {
    const { store, hints } = await startWithRows({}, { hints: 'silent' });
    const counts = [];
    const ids = walk(await store.querySql(ALL), (id) => {
      store.deleteSync(from('t').equalTo('id', id));
      counts.push(select(store, 'SELECT count(*) FROM t')[0][0]);
    });
    expect([ids, counts]).toEqual([IDS, IDS.map((id) => ROWS - id)]);
    expect(hints('behaviour-result-window')).toEqual([expect.stringContaining('skips')]);
    expect(hints('behaviour-open-result-sets')).toEqual([]);
  });

  it('keeps them in memory too, when the deletions have to interrupt its query', async () => {
    const { store } = await startWithRows({ persist: false });
    const ids = walk(store.querySqlSync(ALL), (id) => {
      store.deleteSync(from('t').equalTo('id', id));
      if (id === 5) store.executeSync('CREATE TABLE other (v)');
    });
    expect(ids).toEqual(IDS);
  });

  it('skips rows then, on a device, unless it steps', async () => {
    const { store } = await startWithRows({}, { behaviour: 'device' });
    const remove = (id) => store.deleteSync(from('t').equalTo('id', id));
    const seen = walk(await store.querySql(ALL), remove);
    expect(seen.length).toBeLessThan(ROWS);
    const rest = walk(await store.queryByStep(ALL), remove);
    expect([...seen, ...rest].sort((a, b) => a - b)).toEqual(IDS);
  });

  it.each([true, false])('can be read after its store is closed (persist: %s)', async (persist) => {
    const { store } = await startWithRows({ persist });
    const rows = store.querySqlSync(ALL);
    rows.goToFirstRow();
    await store.close();
    expect(walk(rows)).toEqual(IDS.slice(1));
  });

  it.each([true, false])(
    'is in the way of nothing while it is open (persist: %s)',
    async (persist) => {
      const { store } = await startWithRows({ persist });
      const open = Array.from({ length: 10 }, () => store.querySqlSync(ALL));
      for (const rows of open) rows.goToFirstRow();
      const transaction = await store.createTransaction();
      await transaction.update({ body: 'new' }, from('t').equalTo('id', 1));
      await transaction.commit();
      await store.executeSql('CREATE TABLE other (v)');
      await store.executeSql('DROP TABLE other');
      await store.executeSql('VACUUM');
      expect(select(store, 'SELECT body FROM t WHERE id = 1')).toEqual([['new']]);
      expect([walk(open[0]), walk(open[9])]).toEqual([IDS.slice(1), IDS.slice(1)]);
    },
  );

  it.each([
    [300_000, 100],
    [120, 500_000],
  ])('is walked within a small heap (%i rows of %i bytes)', async (count, bytes) => {
    const program = `
      import { getContext, relationalStore } from ${JSON.stringify(ENTRY)};
      const store = await relationalStore.getRdbStore(getContext(), { name: 'a.db', securityLevel: 1 });
      await store.executeSql('CREATE TABLE t (id INTEGER PRIMARY KEY, body TEXT)');
      await store.executeSql(${JSON.stringify(fill(count, bytes))});
      const rows = await store.querySql('${ALL}');
      let bytes = 0;
      while (rows.goToNextRow()) bytes += rows.getString(1).length;
      console.log(bytes);`;
    const args = ['--max-old-space-size=48', '--input-type=module', '-e', program];
    expect(await startNode(tempDir(), args).exited).toMatchObject({
      status: 0,
      stdout: `${count * bytes}\n`,
    });
  });
});

describe('a result set that is left on a row', () => {
  async function leaveOpen(query, options) {
    const setUp = await startPhone(options);
    const store = await setUp.open();
    await store.executeSql('CREATE TABLE t (id INTEGER PRIMARY KEY, body TEXT)');
    await store.insert('t', { body: 'a' });
    const rows = await query(store);
    rows.goToNextRow();
    for (let count = 0; count < 100; count++) store.insertSync('t', { body: 'b' });
    return { ...setUp, store, rows };
  }

  it.each([
    ['querySqlSync', 1],
    ['queryByStep', 1],
    ['querySqlWithoutRowCount', 1],
    ['querySql', 0],
  ])('gets a warning where a device would keep its log (%s)', async (method, count) => {
    const { hints, rows } = await leaveOpen((store) => store[method](ALL), { hints: 'silent' });
    expect([hints('behaviour-open-result-sets').length, rows.getLong(0)]).toEqual([count, 1]);
  });

  it('gets it after a few large writes too', async () => {
    const { store, hints } = await startWithRows();
    const rows = store.querySqlSync('SELECT 1');
    rows.goToFirstRow();
    const body = new Uint8Array(50 * 1024 * 1024);
    for (const id of [-1, -2]) await store.update({ body }, from('t').equalTo('id', id));
    expect([hints('behaviour-open-result-sets').length, rows.getLong(0)]).toEqual([1, 1]);
  });

  it('makes the log grow on a device, and writes fail, until it is closed', async () => {
    const { store, rows, pathOf, hints } = await leaveOpen((store) => store.querySqlSync(ALL), {
      behaviour: 'device',
    });
    const empty = () => store.executeSql('PRAGMA wal_checkpoint(TRUNCATE)');
    await empty();
    expect(statSync(pathOf('app.db-wal')).size).toBeGreaterThan(100 * 4096);
    expect(hints('rdb-result-set-open')[0]).toContain('14800047');
    truncateSync(pathOf('app.db-wal'), 513 * 1024 * 1024);
    await expect.poll(() => codeOf(store.insert('t', { body: 'c' }))).toBe(14800047);
    rows.close();
    expect(await codeOf(empty())).toBe('no error');
    expect(statSync(pathOf('app.db-wal')).size).toBe(0);
  });
});
