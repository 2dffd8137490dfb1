import { join } from 'node:path';
import { MemoryLevel } from 'memory-level';
import { describe, expect, test } from 'vitest';
import { Replica } from '../../../src/replica/records/replica.js';
import { StoreSchema } from '../../../src/replica/schema/schema.js';
import { BACKENDS, newReplica, pagesOf, put, rowsOf, transfer } from './support.js';

const ageSchema = (fields = []) =>
  new StoreSchema({
    strict: false,
    skip: 0,
    fields: [{ path: 'age', type: 'integer', nullable: false, default: 0 }, ...fields],
    indexes: [['age']],
  });

describe.each(BACKENDS)('on $name', (backend) => {
  test('every kind of value survives reopening and a transfer', async () => {
    const values = [
      '',
      '\ufeffa;b,c 你好😀',
      0,
      -0,
      NaN,
      -Infinity,
      5e-324,
      true,
      false,
      Uint8Array.of(0, 255),
    ];
    const rows = values.map((value, index) => [`k${index}`, value]);
    const { replica, open } = await newReplica(backend);
    await replica.write(rows.map(([key, value]) => ({ key, value })));
    await replica.close();

    const reopened = await open();
    const { replica: peer } = await newReplica({ ...backend, owner: 'b' });
    await transfer(reopened, peer);
    expect(await rowsOf(reopened)).toEqual(rows);
    expect(await rowsOf(peer)).toEqual(rows);
  });

  test('keys of several bytes per character are found at every length', async () => {
    const { replica } = await newReplica(backend);
    for (let length = 1; length <= 341; length++) {
      await put(replica, '键'.repeat(length), length);
      expect(await replica.get('键'.repeat(length))).toBe(length);
    }
  });

  test('a prefix scan follows byte order to the edges of Unicode', async () => {
    const { replica } = await newReplica(backend);
    const keys = ['a', 'a\ud7ff', 'a\ud7ffx', 'a\ue000', 'a😀', 'a\u{10ffff}', 'a\u{10ffff}z', 'b'];
    await replica.write(keys.toReversed().map((key) => ({ key, value: 1 })));
    for (const prefix of ['', ...keys]) {
      const found = (await rowsOf(replica, prefix)).map(([key]) => key);
      expect(found).toEqual(keys.filter((key) => key.startsWith(prefix)));
    }
  });

  test('calls that are not awaited take effect in order', async () => {
    const { replica } = await newReplica(backend);
    const changes = [];
    replica.changed.listen((changeSet) => changes.push(...changeSet.changes));
    const calls = [
      put(replica, 'k', 1),
      replica.get('k'),
      put(replica, 'k', 2),
      put(replica, 'k', undefined),
      replica.get('k'),
    ];
    const [, first, , , last] = await Promise.all(calls);
    expect([first, last]).toEqual([1, undefined]);
    expect(changes).toMatchObject([
      { before: undefined, after: 1 },
      { before: 1, after: 2 },
      { before: 2, after: undefined },
    ]);
  });

  test('a batch that fails midway leaves nothing, and spares the writes beside it', async () => {
    const { replica } = await newReplica({ ...backend, schema: ageSchema() });
    const outcomes = await Promise.allSettled([
      put(replica, 'before', '{"age":1}'),
      replica.write([
        { key: 'half', value: '{"age":2}' },
        { key: 'bad', value: '{"age":"x"}' },
      ]),
      put(replica, 'after', '{"age":3}'),
    ]);
    expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    expect((await rowsOf(replica)).map(([key]) => key)).toEqual(['after', 'before']);
    expect(Object.values(replica.vector())).toEqual([2]);
  });

  test('a snapshot does not see later writes', async () => {
    const { replica } = await newReplica(backend);
    await put(replica, 'k', 'old');
    const snapshot = await replica.snapshot();
    await replica.write([
      { key: 'k', value: undefined },
      { key: 'new', value: 1 },
    ]);
    const chunks = [];
    for await (const chunk of snapshot.scan('')) chunks.push(chunk);
    expect(chunks).toEqual([[{ key: 'k', value: 'old' }]]);
    await snapshot.close();
  });

  test('overwriting a key leaves one record to send', async () => {
    const { replica } = await newReplica(backend);
    for (let round = 0; round < 100; round++) await put(replica, 'k', round);
    const { replica: peer } = await newReplica({ owner: 'b' });
    expect((await transfer(replica, peer)).records).toBe(1);
    expect((await transfer(replica, peer)).records).toBe(0);
  });

  test('a restored replica writes under a new id, so its next writes still arrive', async () => {
    const { replica, dir } = await newReplica(backend);
    const { replica: peer } = await newReplica({ owner: 'b' });
    const file = { path: join(dir, 'copy.bak'), label: 'single' };
    await put(replica, 'kept', 'line\nbreak\u2028');
    await replica.backup(file);
    await put(replica, 'k', 'before the restore');
    await transfer(replica, peer);
    await replica.restore(file);
    expect(await rowsOf(replica)).toEqual([['kept', 'line\nbreak\u2028']]);

    await put(replica, 'k', 'after the restore');
    expect(await transfer(replica, peer)).toMatchObject({ records: 1, conflicts: [] });
    expect(await peer.get('k')).toBe('after the restore');
  });
});

describe('merging', () => {
  const pair = async (options = {}) => [
    (await newReplica({ owner: 'a' })).replica,
    (await newReplica({ owner: 'b', ...options })).replica,
  ];

  test('a page that starts beyond the cursor is applied, but does not move it', async () => {
    const [a, b] = await pair();
    const commits = [];
    a.wrote.listen((commit) => commits.push(commit));
    await put(a, 'missed', 1);
    await put(a, 'seen', 2);
    const result = await b.merge(commits[1].page(), { writes: 1 });
    expect(result.completed).toBe(false);
    expect([b.vector(), b.reach()]).toEqual([{}, a.vector()]);
    await transfer(a, b);
    expect(await rowsOf(b)).toEqual(await rowsOf(a));
  });

  test('a write under a counter that was used before does not count as seen', async () => {
    const { replica: a, folder } = await newReplica({
      owner: 'a',
      storage: () => new MemoryLevel(),
    });
    const { replica: b } = await newReplica({ owner: 'b' });
    await put(a, 'k', 'first');
    const earlier = (await a.image()).flat();
    await put(a, 'k', 'seen');
    await transfer(a, b);
    await a.close();
    // The whole disk is rolled back, which nothing in the files can show.
    const { table } = await folder.open();
    await table.write(earlier);
    await table.close();
    const rolledBack = await Replica.open(folder, { uuid: 'a'.repeat(32), name: 'a' });
    await put(rolledBack, 'k', 'unseen');
    expect(rolledBack.vector()).toEqual(b.vector());
    await put(b, 'k', 'peer');
    expect((await transfer(b, rolledBack)).conflicts).toMatchObject([
      { winner: { value: 'peer' }, loser: { value: 'unseen' } },
    ]);
    await rolledBack.close();
  });

  test('erasing a peer during a transfer voids that transfer', async () => {
    const [a, b] = await pair();
    await put(a, 'k', 1);
    const { epoch } = b;
    const { pages, through } = await pagesOf(a);
    await b.merge(pages[0]);
    await b.eraseRecordsOf('a'.repeat(32));
    const empty = { ...pages[0], records: new Uint8Array() };
    await b.merge(empty, { epoch, completion: { through, misfits: [] } });
    await transfer(a, b);
    expect(await b.get('k')).toBe(1);
  });

  test('a record that does not fit the schema is offered again until it is replaced', async () => {
    const [a, b] = await pair({ schema: ageSchema() });
    await put(a, 'bad', '{"age":"old"}');
    await put(a, 'good', '{}');
    expect((await transfer(a, b)).misfits).toMatchObject([{ key: 'bad' }]);
    expect(await rowsOf(b)).toEqual([['good', '{"age":0}']]);
    expect(b.vector()).toEqual({});
    await put(a, 'bad', '{"age":9}');
    await transfer(a, b);
    expect(b.vector()).toEqual(a.vector());
  });
});
