import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeOf, contentOf, kv, pairsOf, SETUPS, startStore } from './support.js';

const key = fc.constantFrom('a', 'ab', 'b', '文', '');
const step = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constant('put'), key, fc.nat(99)) },
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom('get', 'delete'), key) },
  fc.tuple(fc.constant('getEntries'), fc.constantFrom('a', ' ')),
  fc.tuple(fc.constantFrom('startTransaction', 'commit', 'rollback')),
);

/** What each call should give, or the code that it should fail with. */
function predict(steps) {
  let rows = new Map();
  let saved;
  return steps.map(([method, key, value]) => {
    if (key === '') return { code: 401 };
    if (method === 'get') return rows.has(key) ? rows.get(key) : { code: 15100004 };
    if (method === 'getEntries') {
      return [...rows]
        .filter(([other]) => other.startsWith(key.trim()))
        .sort(([a], [b]) => (a < b ? -1 : 1));
    }
    if (method === 'put') rows.set(key, value);
    else if (method === 'delete') rows.delete(key);
    else if ((method === 'startTransaction') !== (saved === undefined)) return { code: '' };
    else if (method === 'startTransaction') saved = new Map(rows);
    else [rows, saved] = [method === 'commit' ? rows : saved, undefined];
    return undefined;
  });
}

describe.each(SETUPS)('calls that are not awaited, on $name,', (setup) => {
  it('take effect and complete in call order', async () => {
    const { store, settled } = await startStore(setup);
    const property = fc.asyncProperty(
      fc.array(step, { maxLength: 40, size: 'max' }),
      async (steps) => {
        const outcomes = [];
        for (const [method, ...args] of steps) {
          store[method](...args, (error, result) => {
            outcomes.push(
              error ? { code: error.code } : Array.isArray(result) ? pairsOf(result) : result,
            );
          });
        }
        await settled();
        await store.rollback().catch(() => {});
        await store.deleteBatch(['a', 'ab', 'b', '文']);
        expect(outcomes).toEqual(predict(steps));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('keep their order around backups, result sets and a close', async () => {
    const { store, close, open } = await startStore(setup);
    const [, , , , , rows, , , late, reopened] = await Promise.all([
      store.put('a', 1),
      store.backup('first'),
      store.put('a', 2),
      store.restore(''),
      store.put('b', 3),
      store.getResultSet(new kv.Query()),
      store.put('c', 4),
      close(),
      codeOf(store.put('d', 5)),
      open(),
    ]);
    expect(rows.getCount()).toBe(2);
    expect(late).toBe(15100005);
    expect(await contentOf(reopened)).toEqual({ a: 1, b: 3, c: 4 });
  });

  it('use a query as it was at the call', async () => {
    const { store } = await startStore(setup);
    const query = new kv.Query().prefixKey('a');
    const calls = [store.put('a', 1), store.getEntries(query)];
    query.prefixKey('b');
    expect((await Promise.all(calls))[1]).toHaveLength(1);
  });
});
