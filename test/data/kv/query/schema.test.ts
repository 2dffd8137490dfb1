import * as v from 'valibot';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FieldNode } from '../../../../src/data/kv/api/field-node.js';
import { definitionOf, Schema } from '../../../../src/data/kv/api/schema.js';
import {
  sameSchema,
  syncProblem,
  upgradeProblem,
} from '../../../../src/replica/schema/compatibility.js';
import { SCHEMA_DEFINITION } from '../../../../src/replica/schema/definition.js';
import { StoreSchema } from '../../../../src/replica/schema/schema.js';
import {
  BOOLEAN,
  BYTE_ARRAY,
  DOUBLE,
  FLOAT,
  INTEGER,
  STRING,
  manyFields,
  schemaOf,
  thrownBy,
} from './schemas.js';

const define = (fields, settings) => definitionOf(schemaOf(fields, settings));
const storeSchema = (fields, settings) => new StoreSchema(define(fields, settings));

function expectRefusal(work, words) {
  expect(thrownBy(work)).toMatchObject({ kind: 'schema', message: expect.stringContaining(words) });
}

describe('Schema and FieldNode', () => {
  test('start as on a device', () => {
    const schema = new Schema();
    schema.indexes.push('lost');
    expect([schema.mode, schema.skip, schema.indexes]).toEqual([0, 0, []]);
    expect(schema.root).toBeInstanceOf(FieldNode);
    const node = new FieldNode('a');
    expect([node.type, node.nullable, node.default]).toEqual([255, false, '']);
    expect(schema.root.appendChild(node)).toBe(true);
  });

  test.each([
    () => new FieldNode(''),
    () => new FieldNode(1),
    () => new FieldNode(),
    () => new FieldNode('a').appendChild({}),
  ])('%s throws 401', (call) => {
    expect(thrownBy(call).code).toBe(401);
  });

  test.each([
    [new FieldNode('a'), { type: 6 }],
    [new FieldNode('a'), { type: -1 }],
    [new FieldNode('a'), { type: '1' }],
    [new FieldNode('a'), { nullable: 1 }],
    [new FieldNode('a'), { default: null }],
    [new Schema(), { root: {} }],
    [new Schema(), { indexes: [1] }],
    [new Schema(), { mode: '1' }],
    [new Schema(), { skip: undefined }],
  ])('a setter throws without a code (%#)', (target, setting) => {
    const error = thrownBy(() => Object.assign(target, setting));
    expect(error).not.toHaveProperty('code');
    expect(error.hint).toContain(`.${Object.keys(setting)[0]} must be`);
  });

  test('a later child replaces one of the same name, and may be set up after it is added', () => {
    const schema = schemaOf({ a: [INTEGER, '1'] });
    const node = new FieldNode('a');
    schema.root.appendChild(node);
    Object.assign(node, { type: STRING, defaultValue: 'x' });
    expect(definitionOf(schema).fields).toEqual([
      { path: 'a', type: 'string', nullable: false, default: 'x' },
    ]);
  });
});

describe('the checks at open', () => {
  const leaf = [STRING];
  const indexes = (count) => ({ indexes: Object.keys(manyFields(count)) });

  test.each([
    [{}, {}, 'no fields'],
    [{ '1a': leaf }, {}, '"1a"'],
    [{ 'a.b': leaf }, {}, '"a.b"'],
    [{ ['a'.repeat(65)]: leaf }, {}, 'at most 64'],
    [{ a: { b: { c: { d: { e: leaf } } } } }, {}, 'at most 4 levels'],
    [{ a: manyFields(256) }, {}, 'more than 256 fields'],
    [{ a: [] }, {}, 'set the type of field "a"'],
    [{ a: [BYTE_ARRAY] }, {}, 'set the type of field "a"'],
    [manyFields(33), indexes(33), 'at most 32'],
    [{ a: leaf }, { indexes: ['a', '$.a'] }, 'listed twice'],
    [{ a: { b: leaf } }, { indexes: ['a'] }, 'index "a"'],
    [{ a: leaf }, { skip: 4194303 }, 'skip is 4194303'],
    [{ a: [INTEGER] }, {}, 'field "a" has no default'],
    [{ a: [INTEGER, 1] }, {}, '"1.000000"'],
    [{ a: [INTEGER, '01'] }, {}, '"01"'],
    [{ a: [INTEGER, '2147483648'] }, {}, '32-bit'],
    [{ a: [INTEGER, 'null', false] }, {}, 'only if the field is nullable'],
    [{ a: [DOUBLE, '1e3'] }, {}, '"1e3"'],
    [{ a: [DOUBLE, NaN] }, {}, '"NaN"'],
    [{ a: [BOOLEAN, true] }, {}, "such as 'false'"],
    [{ a: [STRING, 'é'.repeat(2049)] }, {}, '4096 bytes'],
  ])('refuse a bad schema (%#)', (fields, settings, words) => {
    expectRefusal(() => define(fields, settings), words);
  });

  test('accept a schema at every limit', () => {
    const fields = {
      ...manyFields(252),
      a: { b: { c: { ['d'.repeat(64)]: [STRING, 'é'.repeat(2048)] } } },
    };
    expect(define(fields, { ...indexes(32), skip: 4194302 }).fields).toHaveLength(253);
  });

  test('refuse nodes that form a cycle', () => {
    const schema = new Schema();
    schema.root.appendChild(schema.root);
    expectRefusal(() => definitionOf(schema), 'at most 4 levels');
  });

  test.each([
    [[INTEGER, ' -5 '], -5],
    [[INTEGER, 'null'], null],
    [[INTEGER, true], 1],
    [[FLOAT, 1.23], 1.23],
    [[DOUBLE, '-0.0'], 0],
    [[BOOLEAN, 'false'], false],
    [[STRING, 'null'], 'null'],
    [[STRING, 1], '1.000000'],
    [[STRING], ''],
  ])('read the default of %j as %j', (leaf, expected) => {
    expect(define({ a: leaf }).fields[0].default).toBe(expected);
  });

  test('hold for a definition from a file or a peer', () => {
    const good = define({ a: leaf });
    const withFields = (...changes) => ({
      ...good,
      fields: changes.map((change) => ({ ...good.fields[0], ...change })),
    });
    expect(v.is(SCHEMA_DEFINITION, JSON.parse(JSON.stringify(good)))).toBe(true);
    for (const bad of [
      null,
      { ...good, skip: -1 },
      { ...good, indexes: ['a'] },
      withFields({ type: 'long' }),
    ]) {
      expect(v.is(SCHEMA_DEFINITION, bad)).toBe(false);
    }
    expectRefusal(() => new StoreSchema(withFields({}, { path: 'a.b' })), 'overlaps');
    expectRefusal(() => new StoreSchema(withFields({ default: 1 })), 'must be a string');
    expectRefusal(() => new StoreSchema({ ...good, indexes: [[]] }), 'names no field');
  });
});

describe('a value', () => {
  const fields = {
    n: [INTEGER, '0', false],
    d: [DOUBLE, 'null'],
    s: [STRING, 'x'],
    o: { b: [BOOLEAN, 'null'] },
  };
  const schema = storeSchema(fields);
  const nested = (depth) => `{"n":1,"s":"","x":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;

  test.each([
    [1, 'is the number 1'],
    ['', 'cannot be read as JSON'],
    ['{"n":1,}', 'cannot be read as JSON'],
    ['{"n":1} x', 'cannot be read as JSON'],
    ['[]', 'is an array'],
    ['{"n":"1"}', 'field "n" is "1"'],
    ['{"n":1.5}', 'field "n" is 1.5'],
    ['{"n":1.0}', 'field "n" is 1.0'],
    ['{"n":2147483648}', '32-bit'],
    ['{"n":null}', 'not nullable'],
    ['{"\\u006e":true}', 'field "n" is true'],
    ['{"d":"1"}', 'field "d"'],
    ['{"s":{}}', 'field "s" is an object'],
    ['{"o":null}', 'field "o" is null'],
    ['{"o":{"b":1}}', 'field "o.b" is 1'],
  ])('%j is refused', (value, words) => {
    expectRefusal(() => schema.conform(value), words);
  });

  test('is kept as written if it lacks no default', () => {
    const value = ' { "s": null, "n": -0, "d": 1e2, "more": [1.0] } ';
    expect(schema.conform(value)).toBe(value);
  });

  test('is rewritten with its defaults, losing no digit and no member', () => {
    expect(
      schema.conform('{ "z": 12345678901234567890, "__proto__": {"2": 1, "10": [ 1.50 ]} }'),
    ).toBe('{"__proto__":{"10":[1.50],"2":1},"n":0,"s":"x","z":12345678901234567890}');
    expect(storeSchema({ a: { b: [DOUBLE, '1'] } }).conform('{}')).toBe('{"a":{"b":1.0}}');
  });

  test('keeps whatever an undeclared field holds', () => {
    const property = fc.property(fc.json({ stringUnit: 'grapheme' }), (json) => {
      const stored = schema.conform(`{"x": ${json}}`);
      expect(JSON.parse(stored)).toEqual({ n: 0, s: 'x', x: JSON.parse(json) });
      expect(schema.conform(stored)).toBe(stored);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('is accepted only if it is JSON', () => {
    const noise = fc.string({ unit: fc.constantFrom(...'{}[]",:\\1x ') });
    const property = fc.property(noise, (text) => {
      const value = `{"x":${text}}`;
      try {
        JSON.parse(value);
      } catch {
        expectRefusal(() => schema.conform(value), 'cannot be read as JSON');
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('may have undeclared fields unless the mode is 1', () => {
    expectRefusal(
      () => storeSchema(fields, { mode: 1 }).conform('{"o":{"x":1}}'),
      '"o.x" is not declared',
    );
    expect(storeSchema(fields, { mode: 2 }).conform('{"x":1}')).toContain('"x":1');
  });

  test('starts after the skipped bytes', () => {
    const skipping = storeSchema({ n: [INTEGER, '7'] }, { skip: 3, indexes: ['n'] });
    expect(skipping.conform('é:{}')).toBe('é:{"n":7}');
    expect(skipping.indexTerms('é:{"n":7}')).toEqual(['n=7']);
    expectRefusal(() => skipping.conform('{}'), 'nothing follows the 3 bytes');
    expectRefusal(() => skipping.conform('éé{}'), 'cannot be read as JSON');
  });

  test('may be nested 100 levels deep and no more', () => {
    expect(schema.conform(nested(100))).toBe(nested(100));
    expectRefusal(() => schema.conform(nested(101)), 'more than 100 levels');
    expectRefusal(() => schema.conform(nested(2_000_000)), 'more than 100 levels');
  });
});

test('index terms keep their stored form', () => {
  const schema = storeSchema(
    { s: [STRING], o: { d: [DOUBLE, 'null'] }, b: [BOOLEAN, 'null'], toString: [INTEGER, 'null'] },
    { indexes: ['s', 'o.d', 'b', 'toString'] },
  );
  expect(schema.indexTerms('{"s":"a\\u0000b","o":{"d":1.50},"b":true}')).toEqual([
    's=a',
    'o.d=1.5',
    'b=1',
  ]);
  expect(schema.indexTerms(`{"s":"${'x'.repeat(63)}","b":null}`)).toEqual([
    '#8BY4JvYMjZoqjYCYM71WPIVnnozR6ebQkoA7OPkkPB0',
  ]);
});

describe('a change of schema', () => {
  const a = [INTEGER, '0'];
  const base = define({ a });

  test.each([
    [define({ a }, { mode: 1 }), 'the mode was compatible (0) and is now strict (1)'],
    [define({ a }, { skip: 1 }), 'skip was 0 and is now 1'],
    [define({ b: a }), 'field "a" was removed'],
    [define({ a: [DOUBLE, '0'] }), 'field "a" had type "integer" and now has "double"'],
    [define({ a: [INTEGER, '0', false] }), 'field "a" had nullable true and now has false'],
    [define({ a: [INTEGER, 'null'] }), 'field "a" had default 0 and now has null'],
  ])('is refused, and stops a sync (%#)', (next, problem) => {
    expect(upgradeProblem(base, next)).toBe(problem);
    expect(syncProblem(base, next)).toContain(problem);
    expect(sameSchema(base, next)).toBe(false);
  });

  test.each([define({ a }, { indexes: ['a'] }), define({ a, b: a })])(
    'is an upgrade, and syncs both ways (%#)',
    (next) => {
      expect(upgradeProblem(base, next)).toBeUndefined();
      expect([syncProblem(base, next), syncProblem(next, base)]).toEqual([undefined, undefined]);
      expect(sameSchema(base, next)).toBe(false);
    },
  );

  test('cannot add a field in strict mode', () => {
    expect(upgradeProblem(define({ a }, { mode: 1 }), define({ a, b: a }, { mode: 1 }))).toContain(
      '"b" was added',
    );
  });

  test('is none if only the order differs', () => {
    const one = define({ a, b: a }, { indexes: ['a', 'b'] });
    expect(sameSchema(one, define({ b: a, a }, { indexes: ['$.b', '$.a'] }))).toBe(true);
  });

  test('from none to one stops a sync', () => {
    expect(syncProblem(undefined, undefined)).toBeUndefined();
    expect(syncProblem(base, undefined)).toContain('the other has none');
  });
});
