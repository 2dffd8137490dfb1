import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MalformedPageError } from '../../../src/replica/records/page.js';
import { decodeRecord, encodeRecord, stampOf } from '../../../src/replica/records/record.js';
import { encodeFrame, FrameDecoder, MalformedFrameError } from '../../../src/replica/sync/frame.js';
import { newReplica, pagesOf, put, rowsOf, transfer } from '../storage/support.js';

const decoder = new FrameDecoder();
const decodeFrame = (bytes) => decoder.decode(bytes);

const store = { bundleName: 'com.example.app', storeId: 'notes', terms: { kind: 'single' } };

async function sampleMessages() {
  const { replica } = await newReplica();
  await replica.write([
    { key: '键', value: 'text' },
    { key: 'n', value: 1.5 },
    { key: 'b', value: Uint8Array.of(1) },
  ]);
  await put(replica, 'n', undefined);
  const {
    pages: [page],
    through,
  } = await pagesOf(replica);
  return [
    { kind: 'page', transfer: 1, page, through },
    { kind: 'page', transfer: 1, page, through, summary: { cursor: through, digests: through } },
    { kind: 'page', transfer: 1, page, reached: through },
    { kind: 'compare', transfer: 1, writes: [['键', 1.7e15]] },
    { kind: 'compared', digests: through },
    { kind: 'ask', service: 'echo', payload: Buffer.from('abc') },
    { kind: 'push', store, writes: 4, audience: ['0123456789'], page },
    {
      kind: 'push',
      store,
      writes: 4,
      audience: ['0123456789'],
      page: { ...page, records: Buffer.from('other') },
    },
    { kind: 'offer', store, reach: through, digest: 7, automatic: true },
    { kind: 'pull', store, have: through, filter: '{"clauses":[]}' },
    { kind: 'next', transfer: 1, index: 2 },
    { kind: 'cancel', transfer: 1 },
    { kind: 'ready', store },
    { kind: 'done', records: 3, reach: through },
    { kind: 'failed', failure: 'security', id: 'sync-labels-differ', reason: 'Why.' },
    { kind: 'busy' },
  ];
}

const damage = fc.array(
  fc.record({
    at: fc.nat(),
    remove: fc.oneof(fc.constant('as many'), fc.nat(8), fc.constant(Infinity)),
    insert: fc.oneof(
      fc.uint8Array({ maxLength: 4 }),
      fc.constantFrom('\0', ';', ',', '9', '-', '"', '[', '{}', 'null', '1e999').map(Buffer.from),
    ),
  }),
  { minLength: 1, maxLength: 3 },
);

function damaged(bytes, edits) {
  return edits.reduce((current, { at, remove, insert }) => {
    const start = at % (current.length + 1);
    const end = start + (remove === 'as many' ? insert.length : remove);
    return Buffer.concat([current.subarray(0, start), insert, current.subarray(end)]);
  }, Buffer.from(bytes));
}

test('every message survives encoding', async () => {
  for (const message of await sampleMessages()) {
    expect(decodeFrame(encodeFrame({ id: 7, message }))).toEqual({ id: 7, message });
  }
});

test('a damaged frame is decoded or refused, and nothing else', async () => {
  const frames = (await sampleMessages()).map((message) => encodeFrame({ id: 1, message }));
  const input = fc.oneof(
    {
      weight: 9,
      arbitrary: fc.tuple(fc.constantFrom(...frames), damage).map((pair) => damaged(...pair)),
    },
    { weight: 1, arbitrary: fc.uint8Array({ maxLength: 64 }) },
  );
  const seen = { decoded: 0, refused: 0 };
  fc.assert(
    fc.property(input, (bytes) => {
      try {
        const frame = decodeFrame(bytes);
        expect(decodeFrame(encodeFrame(frame)).message.kind).toBe(frame.message.kind);
        seen.decoded++;
      } catch (error) {
        expect(error).toBeInstanceOf(MalformedFrameError);
        seen.refused++;
      }
    }),
    { seed: 4, numRuns: 5000 },
  );
  expect(Math.min(seen.decoded, seen.refused)).toBeGreaterThan(100);
});

test('a message nested a million deep is refused', () => {
  const json = Buffer.from('['.repeat(1e6) + ']'.repeat(1e6));
  const header = Buffer.alloc(12);
  header.writeUInt32BE(json.length, 4);
  expect(() => decodeFrame(Buffer.concat([header, json]))).toThrow(MalformedFrameError);
});

test('damaged records are refused whole, or leave a replica that still works', async () => {
  const [{ page }] = await sampleMessages();
  const { replica } = await newReplica({ owner: 'b' });
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(damage, async (edits) => {
      const before = await rowsOf(replica);
      await replica
        .merge({ ...page, records: damaged(page.records, edits) })
        .catch(async (error) => {
          expect(error).toBeInstanceOf(MalformedPageError);
          expect(await rowsOf(replica)).toEqual(before);
          refused++;
        });
    }),
    { seed: 5, numRuns: 300 },
  );
  expect(refused).toBeGreaterThan(50);
  await put(replica, 'own', 1);
  const { replica: peer } = await newReplica({ owner: 'c' });
  await transfer(replica, peer);
  expect(await peer.get('own')).toBe(1);
});

test('any record survives encoding', () => {
  const counter = fc.integer({ min: 1, max: 2 ** 48 });
  const text = fc.string({ unit: 'grapheme' });
  const record = fc.record({
    writer: fc.nat(),
    counter,
    stamp: fc.integer({ min: 0, max: 7.258e15 }),
    seen: fc.array(fc.oneof(fc.tuple(fc.nat(), counter), fc.tuple(fc.nat(), counter, counter))),
    value: fc.oneof(text, fc.double(), fc.boolean(), fc.uint8Array(), fc.constant(undefined)),
  });
  fc.assert(
    fc.property(record, (given) => {
      expect(decodeRecord(encodeRecord(given))).toEqual(given);
      expect(stampOf(encodeRecord(given))).toBe(given.stamp);
    }),
    { seed: 6, numRuns: 1000 },
  );
});
