import { describe, expect, it } from 'vitest';
import { realRandom } from '../../src/base/random.js';
import { ArrayList } from '../../src/system/arkts/containers/list-containers.js';
import * as buffer from '../../src/system/arkts/buffer.js';
import { HashMap, HashSet } from '../../src/system/arkts/containers/hashed.js';
import * as json from '../../src/system/arkts/json.js';
import * as util from '../../src/system/arkts/util/api.js';
import { thrownBy } from './support.js';

describe('util', () => {
  it('encodes and decodes text, with the quirks of a device', () => {
    const encoder = new util.TextEncoder();
    const bytes = encoder.encodeInto('\ufeff你好');
    expect(util.TextDecoder.create('utf-8').decodeToString(bytes)).toBe('\ufeff你好');
    expect(util.TextDecoder.create('utf-8', { ignoreBOM: true }).decodeWithStream(bytes)).toBe(
      '你好',
    );
    expect(encoder.encodeInto('')).toBeUndefined();
    expect(encoder.encodeIntoUint8Array('你好', new Uint8Array(4))).toEqual({
      read: 1,
      written: 3,
    });
    expect(util.TextDecoder.create('gbk').decodeToString(Uint8Array.of(0xc4, 0xe3))).toBe('你');
    expect(thrownBy(() => new util.TextEncoder('gbk')).message).toContain("only 'utf-8'");
  });

  it('speaks each dialect of Base64', async () => {
    const helper = new util.Base64Helper();
    const bytes = Uint8Array.of(0xfb, 0xff);
    expect(helper.encodeToStringSync(bytes)).toBe('+/8=');
    expect(await helper.encodeToString(bytes, util.Type.BASIC_URL_SAFE)).toBe('-_8');
    expect(helper.decodeSync(helper.encodeSync(bytes))).toEqual(bytes);
    expect(helper.encodeToStringSync(new Uint8Array(60), util.Type.MIME)).toBe(
      `${'A'.repeat(76)}\r\nAAAA\r\n`,
    );
    expect(thrownBy(() => helper.encodeToStringSync('text')).code).toBe(401);
  });

  it('makes and parses UUIDs', () => {
    const uuid = util.default({ appRandom: realRandom }).generateRandomUUID(true);
    expect(Buffer.from(util.parseUUID(uuid)).toString('hex')).toBe(uuid.replaceAll('-', ''));
    expect(thrownBy(() => util.parseUUID('no')).code).toBe(10200002);
  });
});

it("gives a buffer's own bytes, and no others, as .buffer", () => {
  const joined = buffer.concat([buffer.from('ab'), buffer.from('Yw==', 'base64')]);
  expect(buffer.from('你', 'utf-8').buffer.byteLength).toBe(3);
  expect(buffer.from(joined.buffer).toString()).toBe('abc');
  expect(buffer.from(joined.buffer, 1, 1).buffer).toBe(joined.buffer);
});

describe('JSON', () => {
  const text =
    '{"big":-12345678901234567890,"small":1,"real":1.5e30,"text":"\\"12345678901234567890"}';

  it('parses bigints on request, and writes them back', () => {
    const parse = (bigIntMode) => json.parse(text, undefined, { bigIntMode });
    const parsed = parse(json.BigIntMode.PARSE_AS_BIGINT);
    expect(parsed).toEqual({
      big: -12345678901234567890n,
      small: 1,
      real: 1.5e30,
      text: '"12345678901234567890',
    });
    expect(parse(json.BigIntMode.ALWAYS_PARSE_AS_BIGINT).small).toBe(1n);
    expect(json.parse(text)).toEqual(JSON.parse(text));
    expect(json.stringify(parsed)).toBe(text.replace('e30', 'e+30'));
  });

  it('takes replacers as the language does', () => {
    const value = { a: 1, b: { a: [2], c: 3 }, c: new Date(0) };
    for (const replacer of [['b', 'a'], ['c'], (key, item) => (key === 'a' ? undefined : item)]) {
      expect(json.stringify(value, replacer, 2)).toBe(JSON.stringify(value, replacer, 2));
    }
  });

  it('throws 401 for bad text and for a cycle', () => {
    const cycle = {};
    cycle.self = cycle;
    expect(thrownBy(() => json.parse('{1:2}', undefined, { bigIntMode: 2 })).code).toBe(401);
    expect(thrownBy(() => json.stringify(cycle, ['self'])).code).toBe(401);
  });

  it('finds and removes properties', () => {
    const object = { a: 1 };
    expect([json.has(object, 'a'), json.has(object, 'toString')]).toEqual([true, false]);
    json.remove(object, 'a');
    expect(object).toEqual({});
  });
});

describe('collections', () => {
  it('HashMap', () => {
    const map = new HashMap();
    map.setAll(new HashMap().set('a', 1).set('b', 2));
    expect([map.replace('a', 3), map.replace('z', 0), map.remove('b')]).toEqual([true, false, 2]);
    expect([map.length, map.hasKey('b'), map.hasValue(3), [...map]]).toEqual([
      1,
      false,
      true,
      [['a', 3]],
    ]);
  });

  it('HashSet', () => {
    const set = new HashSet();
    expect([set.add('a'), set.add('a'), set.remove('b'), [...set]]).toEqual([
      true,
      false,
      false,
      ['a'],
    ]);
  });

  it('ArrayList', () => {
    const list = new ArrayList();
    for (const item of [10, 9, 1, 9]) list.add(item);
    list.insert(5, 4);
    list[2] = 2;
    list.remove(9);
    list.sort();
    expect(list.convertToArray()).toEqual([2, 5, 9, 10]);
    list.replaceAllElements((item) => item * 2);
    list.removeByRange(0, 1);
    expect([list[0], list.removeByIndex(2), [...list.subArrayList(1, 2)]]).toEqual([10, 20, [18]]);
    for (const call of [() => list[2], () => list.insert(0, 3), () => list.subArrayList(1, 1)]) {
      expect(thrownBy(call).code).toBe(10200001);
    }
  });
});
