import { expect, test } from 'vitest';
import {
  DataSharePredicates,
  operationsOf,
} from '../../../../src/data/kv/api/data-share-predicates/data-share-predicates.js';
import {
  keysOfPredicates,
  querySpecOfPredicates,
} from '../../../../src/data/kv/api/query-predicates.js';
import { Query, querySpecOf } from '../../../../src/data/kv/api/query.js';
import { startEmulator } from '../../../support/emulator.js';
import { thrownBy } from './schemas.js';

const SHARED_CALLS = [
  ...['equalTo', 'notEqualTo', 'greaterThan', 'lessThan'].map((method) => [method, 'a', 1]),
  ['greaterThanOrEqualTo', 'a', 'x'],
  ['lessThanOrEqualTo', 'a', true],
  ...['like', 'unlike'].map((method) => [method, 'a', 'x%']),
  ...['isNull', 'isNotNull', 'orderByAsc', 'orderByDesc', 'prefixKey'].map((method) => [
    method,
    'a',
  ]),
  ['and'],
  ['or'],
  ['limit', 2, 1],
  ['limit', -1, 0],
  ['isNull', '^'],
];

const DROPPED_CALLS = [
  ...['contains', 'beginsWith', 'endsWith', 'glob'].map((method) => [method, 'a', 'x']),
  ...['between', 'notBetween'].map((method) => [method, 'a', 1, 2]),
  ...['beginWrap', 'endWrap', 'distinct'].map((method) => [method]),
  ['groupBy', ['a']],
  ['indexedBy', 'a'],
];

const replay = (target, calls) =>
  calls.reduce((result, [method, ...args]) => result[method](...args), target);

test('an app finds the class under both of its names', async () => {
  const { emulator } = await startEmulator();
  const phone = await emulator.addDevice({ name: 'phone' });
  expect(phone.require('@kit.ArkData').dataSharePredicates.DataSharePredicates).toBe(
    DataSharePredicates,
  );
  expect(phone.require('@ohos.data.dataSharePredicates').default.DataSharePredicates).toBe(
    DataSharePredicates,
  );
});

test('every call is recorded with its arguments', () => {
  const calls = [
    ...SHARED_CALLS,
    ...DROPPED_CALLS,
    ['in', 'a', [1]],
    ['notIn', 'a', ['x']],
    ['inKeys', ['k']],
  ];
  expect(operationsOf(replay(new DataSharePredicates(), calls))).toEqual(
    calls.map(([method, ...args]) => ({ method, args })),
  );
});

test('a wrong argument throws 401', () => {
  expect(thrownBy(() => new DataSharePredicates().in('a', 1))).toMatchObject({
    code: 401,
    hint: expect.stringContaining('Argument 2 of in() must be an array'),
  });
});

test('a KV store keeps the calls that a Query has, and drops the rest', () => {
  const predicates = replay(new DataSharePredicates(), [...DROPPED_CALLS, ...SHARED_CALLS]);
  const query = replay(new Query(), SHARED_CALLS);
  expect(querySpecOfPredicates(predicates.in('a', [1]).notIn('a', ['x']))).toEqual(
    querySpecOf(query.inNumber('a', [1]).notInString('a', ['x'])),
  );
});

test('a query takes the first list of keys, and a delete takes them all', () => {
  const predicates = new DataSharePredicates().inKeys([]).inKeys(['a']).inKeys(['b']);
  expect(querySpecOfPredicates(predicates).keys).toEqual(['a']);
  expect(keysOfPredicates(predicates)).toEqual(['a', 'b']);
  expect(keysOfPredicates(predicates.prefixKey('a'))).toBeUndefined();
  expect(keysOfPredicates(new DataSharePredicates())).toBeUndefined();
});
