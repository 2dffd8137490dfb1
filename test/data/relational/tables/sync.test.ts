import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tableRoles } from '../../../../src/data/relational/engine/tables/peer-tables.js';
import { EmulatedDevice } from '../../../../src/emulator/emulated-device.js';
import { NOTES, PULL, PUSH, rowsOf, startApps } from './support.js';

describe('a distributed table', () => {
  it("arrives in a table of its own, and tells the receiver's listeners", async () => {
    const {
      apps: [phone, tablet],
      emulator,
      eventsOf,
    } = await startApps();
    const heard = [];
    phone.store.on('dataChange', 0, () => heard.push('the sender'));
    tablet.store.on('dataChange', 0, (ids) => heard.push(ids));
    tablet.store.on('dataChange', 5, ([{ table }, ...rest]) => heard.push(table, ...rest));
    expect(await phone.store.insert('notes', { id: 7, text: 'milk' })).toBe(7);
    await tablet.store.insert('notes', { id: 7, text: 'own' });
    void phone.sync(PUSH);
    await emulator.settled();
    expect(await tablet.copyOf(phone)).toEqual([{ id: 7, text: 'milk', done: null }]);
    expect(await tablet.select('SELECT text FROM notes')).toEqual([{ text: 'own' }]);
    expect(heard).toEqual(['notes', [phone.id]]);
    expect(eventsOf('change').at(-1)).toMatchObject({ device: 'tablet', origin: 'remote' });

    const path = `${tablet.device.context.databaseDir}/rdb/a.db`;
    const roles = tableRoles(EmulatedDevice.unwrap(tablet.device), {
      bundleName: phone.device.context.applicationInfo.name,
      path,
    });
    expect([...roles.values()].filter(({ role }) => role !== 'bookkeeping')).toMatchObject([
      { role: 'copy', table: 'notes', peer: { name: 'phone' } },
      { role: 'distributed' },
    ]);
  });

  it('sends existing rows once, and then only changes, whichever side asks', async () => {
    const {
      apps: [phone, tablet],
      travelled,
    } = await startApps([{ schema: '' }, {}]);
    await phone.run(NOTES);
    await phone.store.batchInsert(
      'notes',
      Array.from({ length: 1200 }, (_, id) => ({ id, text: 'x'.repeat(id) })),
    );
    await phone.store.setDistributedTables(['notes']);
    expect([await phone.sync(PUSH), travelled()]).toEqual([[[tablet.id, 0]], 1200]);
    await phone.run('UPDATE notes SET done = 1 WHERE id = 5');
    await phone.run('DELETE FROM notes WHERE id = 6');
    await phone.store.setDistributedTables(['notes']);
    await tablet.sync(PULL);
    expect(travelled()).toBe(2);
    await phone.sync(PUSH);
    expect(travelled()).toBe(0);
    expect(await tablet.copyOf(phone)).toEqual(await phone.select('SELECT * FROM notes'));
  });

  it('keeps every kind of value', async () => {
    const schema = 'CREATE TABLE notes(id INTEGER PRIMARY KEY, value)';
    const {
      apps: [phone, tablet],
      travelled,
    } = await startApps([{ schema }, { schema }]);
    await phone.run(
      `INSERT INTO notes(value) VALUES (9223372036854775807), (1.0), (9e999), (x'00ff'), (x''), ('日本'''), (NULL),
       (-0.0), (0.1 + 0.2), ('a' || char(0) || 'b'), (CAST(x'ff61' AS TEXT)), (''), (char(65279))`,
    );
    await phone.sync(PUSH);
    expect(await tablet.copyOf(phone, 'id, quote(value), hex(value)')).toEqual(
      await phone.select('SELECT id, quote(value), hex(value) FROM notes'),
    );
    await phone.sync(PUSH);
    expect(travelled()).toBe(0);
  });

  it.each([
    ['ANY in a STRICT table', '(id INT PRIMARY KEY, text ANY) STRICT', `VALUES (1, '007')`],
    ['NULL keys', '(id TEXT PRIMARY KEY, text)', `VALUES (NULL, 'a'), (NULL, 'b')`],
    [
      'a key that is no row id',
      '(id INTEGER PRIMARY KEY DESC, text)',
      `VALUES (NULL, 1), ('a', 2)`,
    ],
    ['the extreme ids', '(id INTEGER PRIMARY KEY, text)', `VALUES (1 << 63, 1), (~(1 << 63), 2)`],
    ['a change of type alone', '(id, text)', `VALUES (1, 1)`, `UPDATE notes SET text = 1.0`],
    [
      'a change after a NUL',
      '(id, text)',
      `VALUES (1, char(0, 97))`,
      `UPDATE notes SET text = char(0, 98)`,
    ],
    [
      'a row that a trigger puts back',
      '(id INTEGER PRIMARY KEY, text)',
      `VALUES (1, 'a')`,
      `CREATE TRIGGER back AFTER DELETE ON notes BEGIN INSERT INTO notes VALUES (1, 'b'); END`,
      'DELETE FROM notes',
    ],
  ])('is copied exactly with %s', async (_, form, values, ...later) => {
    const schema = `CREATE TABLE notes${form}`;
    const [phone, tablet] = (await startApps([{ schema }, { schema }])).apps;
    const cells = 'quote(id) || typeof(text) || hex(text) AS cells';
    for (const sql of [`INSERT INTO notes ${values}`, ...later]) {
      await phone.run(sql);
      expect(await phone.sync(PUSH)).toEqual([[tablet.id, 0]]);
      expect(await tablet.copyOf(phone, cells)).toEqual(
        await phone.select(`SELECT ${cells} FROM notes ORDER BY 1`),
      );
    }
  });

  it('fails over a row that is too large, and sends every other', async () => {
    const {
      apps: [phone, tablet],
      lastHint,
    } = await startApps();
    await phone.run(
      `INSERT INTO notes(text) VALUES ('a'), (zeroblob(7000000)), (zeroblob(6100000)), ('d')`,
    );
    expect(await phone.sync(PUSH)).toEqual([[tablet.id, 1]]);
    expect(lastHint()).toMatchObject({
      id: 'table-row-too-large',
      message: expect.stringContaining('"id = 2" has 7000001 bytes'),
    });
    expect(await tablet.copyOf(phone, 'id')).toEqual([{ id: 1 }, { id: 3 }, { id: 4 }]);
    await phone.run(`UPDATE notes SET text = 'b' WHERE id = 2`);
    expect(await phone.sync(PUSH)).toEqual([[tablet.id, 0]]);
  });

  it('finds a few changes among many rows, and mends a copy that the app has changed', async () => {
    const {
      apps: [phone, tablet],
      travelled,
    } = await startApps();
    await phone.run(`WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 17000)
      INSERT INTO notes SELECT 2 * i, i, 0 FROM n`);
    await phone.sync(PUSH);
    await phone.run('REPLACE INTO notes(id) VALUES (-1), (513), (20000), (33999)');
    await phone.run('DELETE FROM notes WHERE id IN (512, 32768)');
    const copy = await tablet.store.obtainDistributedTableName(phone.id, 'notes');
    await tablet.run(`UPDATE ${copy} SET done = 1 WHERE id = 9000`);
    expect([await phone.sync(PUSH), travelled()]).toEqual([[[tablet.id, 0]], 7]);
    const whole = `group_concat(concat_ws('/', id, text, done)) AS whole`;
    expect(await tablet.copyOf(phone, whole)).toEqual(
      await phone.select(`SELECT ${whole} FROM notes`),
    );
  });

  it.each([
    ['a whole number', 'id INTEGER PRIMARY KEY'],
    ['text', 'id TEXT PRIMARY KEY COLLATE NOCASE'],
    ['nothing', 'id INTEGER'],
  ])('with %s as its key, is copied exactly after any writes', async (_, id) => {
    const schema = `CREATE TABLE notes(${id}, text TEXT UNIQUE)`;
    const {
      apps: [phone, tablet],
    } = await startApps([{ schema }, { schema }]);
    const keys = id.includes('TEXT') ? ["'a'", "'A'", "'b'", "'c'"] : [1, 2, 3, 4];
    const [key, text] = [fc.constantFrom(...keys), fc.constantFrom(...'wxyz')];
    const conflict = fc.constantFrom('REPLACE', 'IGNORE');
    const step = fc.oneof(
      fc
        .tuple(conflict, key, text)
        .map(([or, k, t]) => `INSERT OR ${or} INTO notes VALUES (${k}, '${t}')`),
      fc
        .tuple(conflict, key, text)
        .map(([or, k, t]) => `UPDATE OR ${or} notes SET id = ${k} WHERE text = '${t}'`),
      fc
        .tuple(conflict, key, text)
        .map(([or, k, t]) => `UPDATE OR ${or} notes SET text = '${t}' WHERE id = ${k}`),
      key.map((k) => `DELETE FROM notes WHERE id = ${k}`),
    );
    for (const steps of fc.sample(fc.array(step, { maxLength: 6 }), { seed: 1, numRuns: 25 })) {
      for (const sql of steps) await phone.run(sql);
      await phone.sync(PUSH, phone.notes().equalTo('text', 'x'));
      await phone.sync(PUSH);
      expect(await tablet.copyOf(phone, 'text, id')).toEqual(
        await phone.select('SELECT text, id FROM notes ORDER BY 1'),
      );
    }
  });

  it('without a key, survives VACUUM on both sides', async () => {
    const schema = 'CREATE TABLE notes(text TEXT)';
    const {
      apps: [phone, tablet],
    } = await startApps([{ schema }, { schema }]);
    await phone.run(`INSERT INTO notes VALUES ('a'), ('b'), ('c')`);
    await phone.run(`DELETE FROM notes WHERE text = 'a'`);
    await phone.sync(PUSH);
    for (const app of [phone, tablet]) await app.run('VACUUM');
    await phone.run(`UPDATE notes SET text = 'd' WHERE text = 'c'`);
    await phone.sync(PUSH);
    expect(await tablet.textsOf(phone)).toEqual(['b', 'd']);
  });

  it('converges when transfers overlap', async () => {
    const {
      apps: [phone, tablet],
    } = await startApps();
    const calls = [];
    for (const text of 'abcd') {
      calls.push(phone.store.insert('notes', { text }), phone.sync(PUSH), tablet.sync(PULL));
    }
    await Promise.all(calls);
    expect(await tablet.textsOf(phone)).toEqual([...'abcd']);
  });
});

describe('a filter', () => {
  async function withNotes() {
    const started = await startApps();
    await started.apps[0].run(`INSERT INTO notes VALUES (1, 'a', 0), (2, 'b', 1), (3, 'c', 1)`);
    return started;
  }

  it('sends the rows that match, and withdraws one that matches no more', async () => {
    const {
      apps: [phone, tablet],
      travelled,
    } = await withNotes();
    const pullDone = () => tablet.sync(PULL, tablet.notes().equalTo('done', 1));
    await pullDone();
    expect([await tablet.textsOf(phone), travelled()]).toEqual([['b', 'c'], 2]);
    await phone.run('UPDATE notes SET done = 0 WHERE id = 2');
    await pullDone();
    expect(await tablet.textsOf(phone)).toEqual(['c']);
    await tablet.sync(PULL, tablet.notes().equalTo('text', 'a').or().equalTo('id', 2));
    expect(await tablet.textsOf(phone)).toEqual(['a', 'b', 'c']);
  });

  it('takes an order with a limit', async () => {
    const {
      apps: [phone, tablet],
    } = await withNotes();
    const pushLast = () => phone.sync(PUSH, phone.notes().orderByDesc('id').limitAs(1));
    await pushLast();
    expect(await tablet.textsOf(phone)).toEqual(['c']);
    await phone.run('DELETE FROM notes WHERE id = 3');
    await pushLast();
    expect(await tablet.textsOf(phone)).toEqual(['b']);
  });

  it('leaves nothing behind in the database', async () => {
    const [phone, tablet] = (await withNotes()).apps;
    const kept = () => tablet.select('SELECT * FROM naturalbase_rdb_aux_metadata');
    await phone.sync(PUSH);
    const before = await kept();
    for (const text of 'abcd') await phone.sync(PUSH, phone.notes().notEqualTo('text', text));
    expect(await kept()).toEqual(before);
  });

  it("is read by a device's rules", async () => {
    const [{ store, notes }] = (await withNotes()).apps;
    const first = () => notes().equalTo('id', 1);
    const chain = (length) =>
      Array.from({ length }).reduce((filter) => filter.or().equalTo('id', 2), first());
    const cases = {
      '': [
        first().and().notEqualTo('TEXT', ''),
        notes().equalTo(' $.id ', 1).orderByAsc('id').orderByDesc('text'),
        first().distinct().groupBy(['id']).offsetAs(1),
        first().glob('text', 'a').notContains('text', 'a').between('id', 1, 2).lessThan('id', 'a'),
        notes().in('done', [true]),
        chain(128),
      ],
      'Local Device Invalid Query Format.': [
        first().equalTo('text', 'a'),
        first().and().equalTo('done', true),
        first().and().or().equalTo('id', 2),
        first().or().orderByAsc('id'),
        notes().or().equalTo('id', 1),
        notes().orderByAsc('id').equalTo('id', 1),
        notes().equalTo('`id`', 1),
        chain(128).limitAs(1),
      ],
      'Invalid Query Field.': [notes().equalTo('rowid', 1), notes().orderByAsc('Text')],
      'Local Device Not Support.': [
        notes().like('text', ''),
        notes().in('id', []),
        notes().isNull('text'),
        notes().indexedBy('any'),
        notes().beginWrap().equalTo('id', 1).endWrap(),
      ],
    };
    for (const [message, filters] of Object.entries(cases)) {
      for (const filter of filters) {
        const results = await store.syncEx(PUSH, filter);
        expect(results, filter.statement).toMatchObject([{ code: message ? 3 : 0, message }]);
      }
    }
  });

  it('is refused or left out where a device does so', async () => {
    const {
      apps: [phone, tablet],
      lastHint,
    } = await withNotes();
    await expect(phone.sync(PUSH, phone.notes().greaterThan('id', 1))).rejects.toMatchObject({
      code: 14800000,
      hint: expect.stringMatching(/greaterThan/),
    });
    await phone.sync(PUSH, phone.notes().equalTo('done', true));
    expect([lastHint().id, await tablet.textsOf(phone)]).toEqual([
      'table-filter-omitted',
      ['a', 'b', 'c'],
    ]);
  });
});

it("remoteQuery reads a peer's own rows with any predicate, and stores nothing", async () => {
  const {
    apps: [phone, tablet],
  } = await startApps();
  await tablet.run(`INSERT INTO notes VALUES (1, 'a', 0), (2, 'b', 1)`);
  const query = (columns) =>
    phone.store.remoteQuery(tablet.id, 'notes', phone.notes().greaterThan('id', 1), columns);
  expect(rowsOf(await query(['text']))).toEqual([{ text: 'b' }]);
  expect(
    (
      await phone.store.querySql(
        `SELECT 1 FROM sqlite_master WHERE name GLOB '*notes_????????*' AND type = 'table'`,
      )
    ).rowCount,
  ).toBe(0);
  await expect(query(['none'])).rejects.toMatchObject({
    code: 14800000,
    hint: expect.stringMatching(/no such column/),
  });
  await expect(query(['zeroblob(5000000)'])).rejects.toMatchObject({
    hint: expect.stringMatching(/4 MiB/),
  });
});
