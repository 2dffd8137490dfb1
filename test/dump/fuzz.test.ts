import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { tempDir } from '../support/temp.js';
import { BUNDLE } from '../data/kv/sync/support.js';
import { dumpOf, entriesOf, fileOf, imported, storeOf } from './support.js';

const IS_LONG = import.meta.env.MODE === 'long';
const RUNS = { seed: 12, numRuns: IS_LONG ? 1500 : 60 };
if (IS_LONG) vi.setConfig({ testTimeout: 0 });

const schema = { fields: [{ path: 'n', type: 'integer' }], indexes: [['n']] };
const DEVICES = [
  {
    name: 'phone',
    stores: [
      storeOf(entriesOf({ a: '{"n":1}' }), {}, { schema }),
      storeOf(
        [{ key: 'b', type: 'bytes', value: 'AP8K' }, ...entriesOf({ b: 'é"]' }, { device: 'tv' })],
        { kvStoreType: 'DEVICE_COLLABORATION' },
        { storeId: 'feed' },
      ),
    ],
    preferences: [{ bundleName: BUNDLE, name: 'p', entries: entriesOf({ o: { rows: [1] } }) }],
    databases: [
      {
        bundleName: BUNDLE,
        name: 'a.db',
        version: 1,
        schema: ['CREATE TABLE t (a, b)', 'CREATE INDEX i ON t (a)'],
        tables: [{ name: 't', columns: ['a', 'b'], rows: [[1, { type: 'real', value: 2 }]] }],
      },
    ],
  },
  { name: 'tv' },
];

/** The file is refused at a line and leaves nothing, or else what it made survives a round trip. */
async function refusedOrKept(content) {
  const dataDir = join(tempDir(), 'data');
  const error = await imported(content, dataDir).then(
    () => undefined,
    (thrown) => thrown,
  );
  if (error) {
    expect(error.message).toMatch(
      /seed\.json(, line \d+, column \d+: | is ).+\nNothing was imported\.$/s,
    );
    expect(error.message).not.toMatch(/Cannot read properties|is not (a function|iterable)/);
    expect(existsSync(dataDir)).toBe(false);
  } else if (existsSync(dataDir)) {
    const { text } = await dumpOf(dataDir);
    expect((await dumpOf(await imported(text))).text).toBe(text);
  }
  return error;
}

it('cut, spliced and flipped text is imported or refused, as JSON.parse judges it', async () => {
  const text = JSON.stringify(JSON.parse(fileOf(DEVICES)));
  const insertion = fc.oneof(
    fc.constantFrom(...'"\\[]{},:\n', '', '"rows":[', '"entries":['),
    fc.string(),
  );
  const edit = fc.tuple(fc.nat(text.length), fc.oneof(fc.nat(2), fc.nat(text.length)), insertion);
  const property = fc.asyncProperty(
    fc.array(edit, { minLength: 1, maxLength: 2 }),
    async (edits) => {
      const broken = edits.reduce(
        (all, [at, cut, by]) => all.slice(0, at) + by + all.slice(at + cut),
        text,
      );
      const error = await refusedOrKept(broken);
      try {
        JSON.parse(broken);
      } catch {
        expect(error?.message).toMatch(/not valid JSON|twice|is empty|too large to keep/);
        return;
      }
      // With the colon it is about the file, and not about a value that a schema refuses.
      expect(error?.message ?? '').not.toContain('not valid JSON:');
    },
  );
  await fc.assert(property, RUNS);
});

it('any value in any place is imported or refused', async () => {
  const pathsIn = (value, path) => [
    path,
    ...(typeof value === 'object' ? Object.entries(value) : []).flatMap(([step, member]) =>
      pathsIn(member, [...path, step]),
    ),
  ];
  const paths = pathsIn(DEVICES, []).slice(1);
  const values = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(undefined, [], '', '..', -1),
  );
  const property = fc.asyncProperty(fc.constantFrom(...paths), values, async (path, value) => {
    const devices = structuredClone(DEVICES);
    path.slice(0, -1).reduce((parent, step) => parent[step], devices)[path.at(-1)] = value;
    await refusedOrKept(devices);
  });
  await fc.assert(property, RUNS);
});
