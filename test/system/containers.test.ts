import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { startPhone, thrownBy } from './support.js';

const kit = async () => (await startPhone()).phone.require('@kit.ArkTS');

describe('linear containers', () => {
  it('keep each its own order', async () => {
    const { Queue, Stack, Deque } = await kit();
    const [queue, stack, deque] = [new Queue(), new Stack(), new Deque()];
    for (const n of [1, 2, 3]) {
      queue.add(n);
      stack.push(n);
      deque.insertFront(n);
    }
    deque.insertEnd(0);
    expect([queue.pop(), queue.getFirst(), queue.length]).toEqual([1, 2, 2]);
    expect([stack.pop(), stack.peek(), stack.locate(2)]).toEqual([3, 2, 1]);
    expect([deque.popFirst(), deque.popLast(), ...deque]).toEqual([3, 0, 2, 1]);
    expect(new Queue().pop()).toBeUndefined();
  });

  it('insert with the index first in a LinkedList, and last in a List and a Vector', async () => {
    const { LinkedList, List, Vector } = await kit();
    const [linked, list, vector] = [new LinkedList(), new List(), new Vector()];
    for (const each of [linked, list, vector]) for (const text of 'ac') each.add(text);
    linked.insert(1, 'b');
    list.insert('b', 1);
    vector.insert('b', 1);
    expect([[...linked], list.convertToArray()]).toEqual([[...'abc'], [...'abc']]);
    expect(vector.subVector(1, 3).toString()).toBe('b,c');
    expect([list[2], list.get(9), list.equal(list.getSubList(0, 3))]).toEqual([
      'c',
      undefined,
      true,
    ]);
    expect(thrownBy(() => list.set(3, 'd')).code).toBe(10200001);
    expect(thrownBy(() => linked.removeFirstFound('z')).code).toBe(10200017);
    expect(thrownBy(() => new LinkedList().removeFirst()).code).toBe(10200010);
  });
});

describe('keyed containers', () => {
  it('hold what a Map holds, a TreeMap and a PlainArray in order', async () => {
    const { TreeMap, LightWeightMap, PlainArray } = await kit();
    const steps = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.option(fc.nat())));
    const property = fc.property(steps, (writes) => {
      const [model, tree, light, plain] = [Map, TreeMap, LightWeightMap, PlainArray].map(
        (Kind) => new Kind(),
      );
      for (const [key, value] of writes) {
        if (value === null) {
          for (const map of [tree, light, plain]) expect(map.remove(key)).toBe(model.get(key));
          model.delete(key);
        } else {
          for (const map of [model, tree, light]) map.set(key, value);
          plain.add(key, value);
        }
      }
      const sorted = [...model].sort(([a], [b]) => a - b);
      for (const map of [tree, light, plain]) expect([...map]).toEqual(sorted);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('order a tree by a comparator that says which comes first', async () => {
    const { TreeSet, TreeMap } = await kit();
    const set = new TreeSet((a, b) => a > b);
    expect([1, 5, 3, 5].map((n) => set.add(n))).toEqual([true, true, true, false]);
    expect([set.getHigherValue(5), set.getLowerValue(2), set.getLowerValue(5)]).toEqual([
      3,
      3,
      undefined,
    ]);
    expect([set.popFirst(), ...set]).toEqual([5, 3, 1]);
    expect(thrownBy(() => new TreeMap().set({}, 1).set({}, 2)).hint).toMatch(/comparator/);
  });

  it('order the light-weight ones by hash, and keep keys whose hashes collide apart', async () => {
    const { LightWeightMap, LightWeightSet } = await kit();
    const map = new LightWeightMap().set('b', 2).set('a', 1);
    expect([map.toString(), map.getKeyAt(1)]).toEqual(['a:1,b:2', 'b']);
    const set = new LightWeightSet();
    const values = ['Aa', 'BB', {}, {}, 0, 1, '1'];
    for (const value of [...values, ...values]) set.add(value);
    expect(set.length).toBe(values.length);
    expect([set.remove('Aa'), set.has('BB')]).toEqual(['Aa', true]);
  });
});

it('evicts the least recently used entry of an LRUCache, and tells a subclass', async () => {
  const { util } = await kit();
  const removed = [];
  class Cache extends util.LRUCache {
    afterRemoval(...args) {
      removed.push(args);
    }
    createDefault(key) {
      return key === 'made' ? 0 : undefined;
    }
  }
  const cache = new Cache(2);
  cache.put('a', 1);
  cache.put('b', 2);
  expect([cache.get('a'), cache.get('none'), cache.get('made')]).toEqual([1, undefined, 0]);
  expect(cache.keys()).toEqual(['a', 'made']);
  expect(removed).toEqual([[true, 'b', 2, null]]);
  expect([cache.getMatchCount(), cache.getMissCount(), cache.getCreateCount()]).toEqual([1, 2, 1]);
  expect(thrownBy(() => new Cache(0)).code).toBe(401);
});
