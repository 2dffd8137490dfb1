import { expect, test } from 'vitest';
import { RequestChannel } from '../../../src/replica/sync/request-channel.js';
import { linkPair } from '../../data/kv/sync/wire.js';

const request = { kind: 'cancel', transfer: 1 };
const done = { kind: 'done', records: 0 };

function channels(answer, silenceMs) {
  const wire = linkPair({ name: 'a' }, { name: 'b' });
  const violations = [];
  const handlers = { answer, violated: (error) => violations.push(error.message) };
  const [a] = wire.links.map((link) => new RequestChannel(link, handlers, silenceMs));
  return { wire, a, violations };
}

test('a silent peer times out, and the link is dropped', async () => {
  const { wire, a } = channels(async () => done, 30);
  await expect(a.call(request, 'done')).rejects.toMatchObject({ failure: 'timeout' });
  expect(wire.open).toBe(false);
});

test('a peer that says it is busy is waited for beyond the silence limit', async () => {
  let finish;
  const { wire, a } = channels(() => new Promise((resolve) => (finish = resolve)), 30);
  let frames = 0;
  wire.onSend = () => {
    wire.deliver(0);
    // One heartbeat per tick, and the limit is 30 ticks.
    if (++frames === 100) finish(done);
  };
  expect(await a.call(request, 'done')).toEqual(done);
});

test('a frame outside the protocol closes the link and fails what is pending', async () => {
  const { wire, a, violations } = channels(async () => done);
  const call = a.call(request, 'done');
  wire.links[0].frames.emit(Buffer.from('not a frame of the protocol'));
  await expect(call).rejects.toMatchObject({ id: 'sync-malformed-frame' });
  expect(violations).toEqual([expect.stringContaining('A frame from "b" was refused')]);
  expect(wire.open).toBe(false);
});
