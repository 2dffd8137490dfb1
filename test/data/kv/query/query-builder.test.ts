import { describe, expect, test } from 'vitest';
import { Query, querySpecOf } from '../../../../src/data/kv/api/query.js';
import { thrownBy } from './schemas.js';

describe('getSqlLike', () => {
  test.each([
    [(q) => q, ''],
    [(q) => q.equalTo('$.a', 1).and().like('b', 'x y'), ' ^EQUAL DOUBLE $.a 1 ^AND ^LIKE b x^^y'],
    [(q) => q.notEqualTo('a', true), ' ^NOT_EQUAL BOOL a true'],
    [(q) => q.greaterThan('a', true), ' ^GREATER INTEGER a 1'],
    [(q) => q.lessThan('a', ''), ' ^LESS STRING a (^)EMPTY_STRING'],
    [(q) => q.greaterThanOrEqualTo('a b', '^ '), ' ^GREATER_EQUAL STRING a^^b (^)^^'],
    [(q) => q.lessThanOrEqualTo('a', 'x\0y'), ' ^LESS_EQUAL STRING a x'],
    [
      (q) =>
        q.inNumber('a', [
          100000,
          1234567,
          999999.9,
          0.0001,
          0.00001,
          1.5,
          1e100,
          NaN,
          -Infinity,
          -0,
        ]),
      ' ^IN DOUBLE a ^START 100000 1.23457e+06 1e+06 0.0001 1e-05 1.5 1e+100 nan -inf -0 ^END',
    ],
    [(q) => q.inNumber('a', Int32Array.of(-1, 1234567)), ' ^IN INTEGER a ^START -1 1234567 ^END'],
    [(q) => q.inNumber('a', Uint32Array.of(1)), ' ^IN LONG a ^START 1 ^END'],
    [(q) => q.inNumber('a', BigUint64Array.of(1n)), ' ^IN DOUBLE a ^START 1 ^END'],
    [
      (q) => q.notInNumber('a', BigInt64Array.of(2n ** 53n + 1n)),
      ' ^NOT_IN LONG a ^START 9007199254740993 ^END',
    ],
    [(q) => q.inString('a', ['x', 'y']), ' ^IN STRING a ^START x y ^END'],
    [(q) => q.notInString('a', ['x']), ' ^NOT_IN STRING a ^START x ^END'],
    [
      (q) => q.beginGroup().isNull('a').or().isNotNull('b').endGroup().unlike('c', '%'),
      ' ^BEGIN_GROUP ^IS_NULL a ^OR ^IS_NOT_NULL b ^END_GROUP ^NOT_LIKE c %',
    ],
    [
      (q) =>
        q
          .prefixKey('p')
          .orderByAsc('a')
          .orderByDesc('b')
          .limit(2.9, 1)
          .setSuggestIndex('a')
          .deviceId('d'),
      ' ^DEVICE_ID d ^KEY_PREFIX p ^ASC a ^DESC b ^LIMIT 2 1 ^SUGGEST_INDEX a',
    ],
  ])('prints %s', (build, text) => {
    expect(build(new Query()).getSqlLike()).toBe(text);
  });

  test('is empty over 5120 bytes, though the query stands', () => {
    const withBytes = (bytes) => new Query().like('a', 'x'.repeat(bytes - ' ^LIKE a '.length));
    expect(withBytes(5120).getSqlLike()).toHaveLength(5120);
    expect(withBytes(5121).getSqlLike()).toBe('');
    expect(querySpecOf(withBytes(5121)).clauses).toHaveLength(1);
  });
});

test('methods change and return the same object, and reset empties it', () => {
  const query = new Query();
  expect(query.isNull('a').prefixKey('p').deviceId('d')).toBe(query);
  const before = querySpecOf(query);
  expect(query.and().reset()).toBe(query);
  expect(querySpecOf(query)).toEqual({ clauses: [] });
  expect(before).toEqual({ clauses: [{ op: 'isNull', field: 'a' }], prefix: 'p', deviceId: 'd' });
});

test('a list is copied when it is passed', () => {
  const list = [1];
  const query = new Query().inNumber('a', list);
  list.push(2);
  expect(querySpecOf(query).clauses[0].values).toEqual([1]);
});

test.each(['', 'a^b'])('a call with the name %j does nothing', (name) => {
  const query = new Query().equalTo(name, 1).inString(name, ['x']).orderByAsc(name);
  query.prefixKey(name).deviceId(name).setSuggestIndex(name).limit(-1, 0).limit(1, -1);
  expect(querySpecOf(query)).toEqual({ clauses: [] });
  expect(query.getSqlLike()).toBe('');
});

test.each([
  (q) => q.equalTo(),
  (q) => q.equalTo(1, 1),
  (q) => q.lessThan('a', null),
  (q) => q.like('a', 1),
  (q) => q.isNull(0),
  (q) => q.inNumber('a', []),
  (q) => q.inNumber('a', new Int8Array()),
  (q) => q.notInNumber('a', ['1']),
  (q) => q.inString('a', []),
  (q) => q.notInString('a', [1]),
  (q) => q.limit(1),
  (q) => q.limit('1', 0),
  (q) => q.orderByDesc(),
  (q) => q.prefixKey(1),
  (q) => q.deviceId(1),
  (q) => q.setSuggestIndex(1),
])('%s throws 401', (call) => {
  expect(thrownBy(() => call(new Query()))).toMatchObject({
    code: 401,
    hint: expect.stringContaining('must be'),
  });
});

test.each(['reset', 'and', 'or', 'beginGroup', 'endGroup', 'getSqlLike'])(
  '%s throws without a code when given an argument',
  (method) => {
    const error = thrownBy(() => new Query()[method](1));
    expect(error).not.toHaveProperty('code');
    expect(error.hint).toBe(`${method}() takes no arguments.`);
  },
);

test('other methods ignore surplus arguments', () => {
  expect(new Query().isNull('a', 1).getSqlLike()).toBe(' ^IS_NULL a');
});
