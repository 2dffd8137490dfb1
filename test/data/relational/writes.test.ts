import { describe, expect, it } from 'vitest';
import {
  codeOf,
  FORMS,
  from,
  names,
  rdb,
  rowsOf,
  select,
  startWithPeople,
  thrownBy,
} from './support.js';

const { ON_CONFLICT_IGNORE, ON_CONFLICT_REPLACE, ON_CONFLICT_FAIL } = rdb.ConflictResolution;

describe.each(Object.keys(FORMS))('the %s form', (form) => {
  const call = FORMS[form];

  it('inserts, updates, deletes and queries', async () => {
    const { store } = await startWithPeople();
    expect(await call(store, 'insert', 'people', { name: 'Di', age: undefined })).toBe(4);
    expect(await call(store, 'batchInsert', 'people', [{ name: 'Ed' }, { name: 'Flo' }])).toBe(2);
    expect(await call(store, 'update', { age: 1 }, from().isNull('age'))).toBe(4);
    expect(await call(store, 'delete', from().greaterThan('id', 4))).toBe(2);
    expect(await call(store, 'execute', 'DELETE FROM people WHERE name = ?', ['Ann'])).toBe(1);
    expect(rowsOf(await call(store, 'query', from().equalTo('age', 1), ['name']))).toEqual([
      ['Cy'],
      ['Di'],
    ]);
    expect(rowsOf(await call(store, 'querySql', 'SELECT count(*) FROM people'))).toEqual([[3]]);
  });

  it('gives a failure of the work a number and a hint', async () => {
    const { store } = await startWithPeople();
    const error = await call(store, 'insert', 'people', { name: 'Ann' }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Error);
    expect(error.code).toBe(14800032);
    expect(error.hint).toContain('UNIQUE constraint failed: people.name');
  });
});

describe('arguments', () => {
  it('are refused at once, with a string code', async () => {
    const { store } = await startWithPeople();
    const calls = [
      () => store.insert('', { name: 'x' }),
      () => store.insert('people', {}),
      () => store.insert('people', { name: new Date() }),
      () => store.insert('people', { name: 'x' }, 6),
      () => store.insertSync('people'),
      () => store.batchInsert('people', []),
      () => store.update({ age: 1 }, {}),
      () => store.executeSql('SELECT ?', [undefined]),
      () => store.querySql(''),
      () => store.query(from(), 'name'),
      () => (store.version = 0),
      () => from(''),
      () => from().equalTo('', 1),
    ];
    expect(calls.map((call) => thrownBy(call).code)).toEqual(calls.map(() => '401'));
  });

  it('may not be DataSharePredicates, which are for system apps', async () => {
    const { store, phone } = await startWithPeople();
    const shared = new (phone.require('@kit.ArkData').dataSharePredicates.DataSharePredicates)();
    expect(thrownBy(() => store.delete('people', shared)).code).toBe('202');
    expect(thrownBy(() => store.query('people', shared)).code).toBe('202');
  });

  it('are bound, never pasted', async () => {
    const { store } = await startWithPeople();
    const name = `x'); DROP TABLE people; --"`;
    await store.insert('people', { name });
    expect(rowsOf(await store.query(from().equalTo('name', name), ['name']))).toEqual([[name]]);
  });
});

describe('conflicts', () => {
  it('are resolved as asked', async () => {
    const { store } = await startWithPeople();
    expect(await store.insert('people', { name: 'Ann' }, ON_CONFLICT_IGNORE)).toBe(-1);
    expect(await store.insert('people', { name: 'Ann' }, ON_CONFLICT_REPLACE)).toBe(4);
    const rows = [{ name: 'Di' }, { name: 'Bob' }, { name: 'Ed' }];
    expect(
      await codeOf(store.batchInsertWithConflictResolution('people', rows, ON_CONFLICT_FAIL)),
    ).toBe(14800032);
    expect(await store.batchInsertWithConflictResolution('people', rows, ON_CONFLICT_IGNORE)).toBe(
      1,
    );
    expect(names(store)).toEqual(['Bob', 'Cy', 'Ann', 'Di', 'Ed']);
  });
});

describe('batchInsert', () => {
  it('replaces rows, fills gaps with NULL, and takes more values than one statement', async () => {
    const { store } = await startWithPeople();
    const rows = Array.from({ length: 17_000 }, (_, age) => ({ name: `n${age}`, age }));
    expect(await store.batchInsert('people', [{ name: 'Ann' }, ...rows])).toBe(17_001);
    expect(select(store, `SELECT count(*), max(iif(name = 'Ann', age, NULL)) FROM people`)).toEqual(
      [[17_003, null]],
    );
  });

  it('gives -1 and a hint for bad SQL', async () => {
    const { store, hints } = await startWithPeople();
    expect(await store.batchInsert('people', [{ nmae: 'x' }])).toBe(-1);
    expect(hints('rdb-batch-failed')[0]).toContain('no column named nmae');
  });
});

describe('writes that return rows', () => {
  it('give the count and the chosen columns', async () => {
    const { store } = await startWithPeople();
    const added = await store.batchInsertWithReturning('people', [{ name: 'Dí' }], {
      columns: ['id', 'name'],
    });
    expect([added.changed, rowsOf(added.resultSet)]).toEqual([1, [[4, 'Dí']]]);
    const updated = store.updateWithReturningSync({ age: 9 }, from(), {
      columns: ['age'],
      maxReturningCount: 2,
    });
    expect([updated.changed, rowsOf(updated.resultSet)]).toEqual([4, [[9], [9]]]);
    const deleted = await store.deleteWithReturning(from().equalTo('id', 2), { columns: ['name'] });
    expect(await deleted.resultSet.getRows(5)).toEqual([{ name: 'Bob' }]);
    expect(thrownBy(() => store.deleteWithReturning(from(), { columns: ['*'] })).code).toBe(
      14800001,
    );
  });
});

describe('execute and executeSql', () => {
  it('answer by the kind of statement', async () => {
    const { store } = await startWithPeople();
    expect(await store.execute(`INSERT INTO people (name) VALUES ('Di') RETURNING id`)).toBe(4);
    expect(await store.execute('CREATE TABLE t (a)')).toBeNull();
    expect(await store.execute('PRAGMA integrity_check')).toBe('ok');
    expect(await store.executeSql('SELECT * FROM people')).toBeUndefined();
    expect(await codeOf(store.execute('SELECT 1'))).toBe(14800021);
    expect(await codeOf(store.execute('PRAGMA table_info(people)'))).toBe(14800021);
    expect(await codeOf(store.executeSql('BEGIN'))).toBe(801);
    expect(await codeOf(store.executeSql('DELETE FROM people WHERE id = ?'))).toBe(14800000);
    expect(await codeOf(store.executeSql('-- nothing'))).toBe(14800000);
    expect(select(store, 'SELECT ?, ?', [1])).toEqual([[1, null]]);
  });

  it('run only the first statement, and say so', async () => {
    const { store, hints } = await startWithPeople();
    await store.executeSql(
      `CREATE TRIGGER g AFTER DELETE ON people BEGIN SELECT CASE 1 WHEN 1 THEN ';' END; SELECT 2; END;`,
    );
    expect(hints('rdb-statements-dropped')).toEqual([]);
    await store.executeSql('DELETE FROM people WHERE id = 1; DELETE FROM people');
    expect(names(store)).toEqual(['Bob', 'Cy']);
    expect(hints('rdb-statements-dropped')).toHaveLength(1);
  });

  it("use a device's settings", async () => {
    const { store } = await startWithPeople();
    const pragmas = [
      'journal_mode',
      'synchronous',
      'page_size',
      'foreign_keys',
      'auto_vacuum',
      'wal_autocheckpoint',
    ];
    expect(pragmas.map((name) => store.executeSync(`PRAGMA ${name}`))).toEqual([
      'wal',
      1,
      4096,
      0,
      1,
      1000,
    ]);
  });

  it('read double quotes as a string where there is no such column', async () => {
    const { store } = await startWithPeople();
    await store.executeSql('CREATE TABLE log ("entry" TEXT CHECK (entry <> "bad"))');
    await store.executeSql('CREATE VIEW ann AS SELECT "age" FROM people WHERE name = "Ann"');
    await store.executeSql(
      'CREATE TRIGGER t AFTER UPDATE ON people BEGIN INSERT INTO log VALUES ("it\'s"); END',
    );
    await store.executeSql('UPDATE people SET "age" = 31 WHERE "name" = "Ann"');
    expect(select(store, 'SELECT age, "entry", "other" FROM ann, log')).toEqual([
      [31, "it's", 'other'],
    ]);
    expect(await codeOf(store.insert('log', { entry: 'bad' }))).toBe(14800032);
    // One word as a column and as a string.
    await store.executeSql(
      'INSERT INTO log VALUES ("age"), ("x"), ((SELECT "age" FROM ann) || "x")',
    );
    expect(select(store, 'SELECT "entry" FROM log UNION ALL SELECT "entry"').flat()).toEqual([
      "it's",
      'age',
      'x',
      '31x',
      'entry',
    ]);
  });
});

describe('predicates', () => {
  const cases = [
    [(p) => p.notEqualTo('name', 'Ann'), 'Bob Cy'],
    [(p) => p.equalTo('age', null), ''],
    [(p) => p.equalTo('name', ''), ''],
    [(p) => p.isNotNull('age').and().lessThan('age', 30), 'Bob'],
    [(p) => p.greaterThanOrEqualTo('age', 30).or().isNull('age'), 'Ann Cy'],
    [
      (p) => p.equalTo('id', 1).beginWrap().equalTo('age', 25).or().equalTo('age', 30).endWrap(),
      'Ann',
    ],
    [(p) => p.between('age', 20, 26), 'Bob'],
    [(p) => p.notBetween('age', 20, 26), 'Ann'],
    [(p) => p.contains('name', '_o'), 'Bob'],
    [(p) => p.notContains('name', 'o').notLike('name', 'c%'), 'Ann'],
    [(p) => p.beginsWith('name', 'b').or().endsWith('name', 'y'), 'Bob Cy'],
    [(p) => p.like('name', 'a%').or().glob('name', 'b*'), 'Ann'],
    [(p) => p.in('id', [1, 3]).notIn('name', ['Cy']), 'Ann'],
    [(p) => p.equalTo('length(name)', 2), 'Cy'],
    [(p) => p.orderByAsc('age').orderByDesc('id'), 'Cy Bob Ann'],
    [(p) => p.orderByDesc('id').limitAs(1).offsetAs(1), 'Bob'],
    [(p) => p.limitAs(0).distinct().indexedBy('sqlite_autoindex_people_1'), 'Ann Bob Cy'],
    [(p) => p.groupBy(['name']).having('max(age) > ?', [26]).lessThan('id', 3), 'Ann'],
    [(p) => p.innerJoin('(SELECT 2 AS other)').on(['id = other']), 'Bob'],
  ];

  it('select the right rows', async () => {
    const { store } = await startWithPeople();
    const found = cases.map(([build]) =>
      rowsOf(store.querySync(build(from()), ['name'])).join(' '),
    );
    expect(found).toEqual(cases.map(([, expected]) => expected));
    expect(store.querySync(from().offsetAs(1)).rowCount).toBe(-1);
    expect(thrownBy(() => from().having('1')).code).toBe('14800001');
  });

  it('drop an empty list or string, so that a delete hits every row, with a hint', async () => {
    const { store, hints } = await startWithPeople();
    expect(await store.delete(from().in('id', []).like('name', '').limitAs(1))).toBe(3);
    expect(hints('rdb-condition-dropped')[0]).toMatch(/in\("id", \[\]\) and like.*every row\./);
    expect(hints('rdb-limit-ignored')).toHaveLength(1);
  });

  it("stop that delete under hints: 'throw'", async () => {
    const { store } = await startWithPeople({}, { hints: 'throw' });
    expect(thrownBy(() => store.delete(from().in('id', []))).name).toBe('HintError');
    expect(names(store)).toHaveLength(3);
  });

  it('are spelled out by the SqlInfo functions', () => {
    const adults = from().greaterThan('age', 17);
    expect([
      rdb.getInsertSqlInfo('people', { name: 'x', age: 1 }, ON_CONFLICT_IGNORE),
      rdb.getUpdateSqlInfo(adults, { name: 'x' }),
      rdb.getDeleteSqlInfo(adults),
      rdb.getQuerySqlInfo(adults, ['id', 'name']),
    ]).toEqual([
      { sql: 'INSERT OR IGNORE INTO people(age,name) VALUES (?,?)', args: [1, 'x'] },
      { sql: 'UPDATE people SET name=? WHERE age > ? ', args: ['x', 17] },
      { sql: 'DELETE FROM people WHERE age > ? ', args: [17] },
      { sql: 'SELECT id, name  FROM people WHERE age > ? ', args: [17] },
    ]);
    expect(thrownBy(() => rdb.getInsertSqlInfo('people', {})).code).toBe('14800001');
  });
});
