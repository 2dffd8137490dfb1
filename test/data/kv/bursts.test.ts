import { MemoryLevel } from 'memory-level';
import { describe, expect, it } from 'vitest';
import { contentOf, ON_DISK, startStore } from './support.js';

const numbers = (count) => Array.from({ length: count }, (_, index) => index);

describe.each(ON_DISK)('thousands of calls at once, on $name,', (setup) => {
  it('each get a promise of their own, and complete in order', async () => {
    const { store } = await startStore(setup);
    const completed = [];
    const promises = numbers(6000).flatMap((index) => {
      const done = () => completed.push(index);
      if (index % 997 === 500) return store.put(`k${index}`, index, done) ?? [];
      let promise;
      if (index % 701 === 300) promise = store.get(`k${index - 1}`);
      else if (index % 809 === 400) promise = store.put('', index);
      else if (index % 503 === 250) promise = store.delete(`k${index - 1}`);
      else promise = store.put(`k${index}`, index);
      promise.then(done, done);
      return promise;
    });
    const outcomes = await Promise.allSettled(promises);

    expect(new Set(promises).size).toBe(promises.length);
    expect(completed).toEqual(numbers(6000));
    expect(outcomes.filter(({ reason }) => reason?.code === 401)).toHaveLength(7);
    expect(outcomes[300].value).toBe(299);
    expect(await contentOf(store)).toMatchObject({ k0: 0, k500: 500, k5999: 5999 });
  });

  it('are all waited for by settled()', async () => {
    const { store, settled } = await startStore(setup);
    let completed = 0;
    for (const index of numbers(3000)) store.put(`k${index}`, index).then(() => completed++);
    await settled();
    expect(completed).toBe(3000);
  });
});

it('every call of a burst is rejected when the commit that they share fails', async () => {
  const level = new MemoryLevel();
  const { store } = await startStore({}, {}, { storage: () => level });
  level.hooks.prewrite.add(() => {
    throw new Error('no space left');
  });
  const outcomes = await Promise.allSettled(
    numbers(1000).map((index) => store.put(`k${index}`, index)),
  );
  expect(new Set(outcomes.map(({ status }) => status))).toEqual(new Set(['rejected']));
  expect(outcomes[999].reason.hint).toBe(outcomes[0].reason.hint);
  expect(await contentOf(store)).toEqual({});
});
