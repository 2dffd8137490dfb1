import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Replica } from '../../../src/replica/records/replica.js';
import { StoreSchema } from '../../../src/replica/schema/schema.js';
import { writeMark } from '../../../src/replica/storage/folder/mark.js';
import { copyOf, dataIn, fileIn, folderIn } from './crashed-store.js';
import { newReplica, put, transfer } from './support.js';

const schema = new StoreSchema({
  strict: false,
  skip: 0,
  fields: [{ path: 'n', type: 'integer', nullable: false, default: 0 }],
  indexes: [['n']],
});

/** Every entry of the table, derived ones included. */
const entriesOf = async (replica) => (await replica.image()).flat();

test('the journal holds the record of a put, and nothing else', async () => {
  const { replica, dir } = await newReplica();
  await put(replica, 'key', 'value');
  const afterHeader = readFileSync(fileIn(dir, /^JOURNAL/)).subarray(7);
  expect(afterHeader.toString().split('\0')).toEqual([
    '1',
    'key',
    expect.stringMatching(/^0,1,\d+;svalue$/),
  ]);
});

describe.each([false, true])('encrypt: %s', (encrypt) => {
  test('a replay derives the very entries that the running store has', async () => {
    const { replica, dir } = await newReplica({ encrypt, schema });
    const { replica: peer } = await newReplica({ owner: 'b', schema });
    const pushes = [];
    peer.wrote.listen((commit) => pushes.push(commit));
    const value = fc.option(
      fc.nat(3).map((n) => `{"n":${n}}`),
      { nil: undefined, freq: 3 },
    );
    const rows = fc.array(fc.record({ key: fc.constantFrom(...'abcdefgé🌍'), value }), {
      minLength: 1,
      maxLength: 4,
    });
    const STEPS = {
      write: (rows) => replica.write(rows),
      inOneTurn: (rows) => Promise.all([...rows, ...rows].map((row) => replica.write([row]))),
      async push(rows) {
        await peer.write(rows);
        for (const commit of pushes.splice(0))
          await replica.merge(commit.page(), { writes: commit.writes });
      },
      pull: (rows) => peer.write(rows).then(() => transfer(peer, replica)),
      // A new writer is journalled with all of the commit's edits, between commits that are brief.
      stranger: (rows) =>
        Replica.writeToAll(
          [replica],
          { id: randomUUID(), owner: { uuid: 'c'.repeat(32), name: 'c' } },
          rows,
        ),
    };
    const names = [...Object.keys(STEPS), 'write', 'push'];
    const history = fc.array(fc.tuple(fc.constantFrom(...names), rows), { minLength: 12 });

    for (const steps of fc.sample(fc.noBias(history), { seed: 3, numRuns: 12 })) {
      // Lets LevelDB finish, so that no file changes while it is copied.
      await replica.write([{ key: 'large', value: `{"text":"${'x'.repeat(60_000)}"}` }]);
      for (const [name, rows] of steps) await STEPS[name](rows);

      const copy = copyOf(dir);
      // As after an exit without a close: the store goes on as the same writer, and counts nothing anew.
      writeMark(dataIn(copy), true);
      const replayed = await Replica.open(folderIn(copy), { uuid: 'a'.repeat(32), name: 'a' });
      expect(await entriesOf(replayed)).toEqual(await entriesOf(replica));
      await replayed.close();
    }
  });
});
