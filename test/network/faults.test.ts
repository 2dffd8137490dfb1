import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { realScheduler } from '../../src/base/time.js';
import { Signal } from '../../src/base/signal.js';
import { DeliveryLane } from '../../src/network/delivery-lane.js';
import { MAX_FRAME_BYTES } from '../../src/network/link.js';
import { Route } from '../../src/network/route.js';
import { inboxOf, linkBetween, numbers, peersOf, sendNumbers, startDevices } from './support.js';

// These tests send frames of their own, which the sync service would reject.
vi.mock('../../src/emulator/features.js', () => ({ FEATURES: [] }));
vi.mock('../../src/device/peer-sessions.js', () => ({ PeerSessions: class {} }));

describe('a link without faults', () => {
  it('carries frames of every size, whole and in order, and counts them', async () => {
    const { phone, watch } = await startDevices(['phone', 'watch']);
    const inbox = inboxOf(linkBetween(watch, phone));
    const link = linkBetween(phone, watch);
    const frames = [0, MAX_FRAME_BYTES, 3].map((size) => Buffer.alloc(size, 'abcde'));
    for (const frame of frames) link.send(frame);
    expect(() => link.send(Buffer.alloc(MAX_FRAME_BYTES + 1))).toThrow(/above the limit/);
    await inbox.holds(3);
    expect(frames.map((frame, index) => frame.equals(inbox.frames[index]))).not.toContain(false);
    expect(phone.traffic).toEqual({ frames: 3, bytes: MAX_FRAME_BYTES + 3 });
    expect(watch.traffic).toEqual({ frames: 0, bytes: 0 });
  });

  it('loses no frame that is sent the moment the link exists', async () => {
    const { phone, watch } = await startDevices(['phone', 'watch']);
    const inboxes = [];
    for (const device of [phone, watch]) {
      peersOf(device).linked.listen((link) => {
        inboxes.push(inboxOf(link));
        sendNumbers(link, 2);
      });
    }
    await phone.goOffline();
    await phone.goOnline();
    await Promise.all(inboxes.map((inbox) => inbox.holds(2)));
    expect(inboxes.map((inbox) => inbox.numbers())).toEqual([numbers(2), numbers(2)]);
  });

  it('works while the timers of the test are fake', async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    emulator.cutLink(phone, watch);
    await emulator.settled();
    expect(linkBetween(phone, watch)).toBeDefined();
  });
});

describe('setLink', () => {
  it('keeps order under latency, jitter and loss', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    emulator.setLink(phone, watch, { latencyMs: 2, jitterMs: 20, dropRate: 0.2 });
    const inbox = inboxOf(linkBetween(phone, watch));
    sendNumbers(linkBetween(watch, phone), 50);
    await inbox.holds(50);
    expect(inbox.numbers()).toEqual(numbers(50));
  });

  it.each([{ dropRate: 1 }, { latencyMs: 3_600_000 }])(
    'holds frames under %j, on that link alone, until conditions change',
    async (conditions) => {
      const { emulator, phone, tv, watch } = await startDevices(['phone', 'tv', 'watch']);
      emulator.setLink(phone, watch, conditions);
      await watch.restart();
      const [held, free] = [watch, tv].map((device) => inboxOf(linkBetween(device, phone)));
      sendNumbers(linkBetween(phone, watch), 3);
      sendNumbers(linkBetween(phone, tv), 1);
      await free.holds(1);
      expect(held.frames).toEqual([]);
      expect(emulator.links[1].conditions).toMatchObject(conditions);
      emulator.setLink(watch, phone, {});
      await held.holds(3);
      expect(held.numbers()).toEqual(numbers(3));
    },
  );

  it('loses the same attempts under the same seed, and others under another', async () => {
    async function lossesUnder(seed) {
      const route = new Route(seed);
      route.conditions = { latencyMs: 0, jitterMs: 0, dropRate: 0.3 };
      const draw = vi.spyOn(route, 'draw');
      const link = { frames: new Signal() };
      const inbox = inboxOf(link);
      const lane = new DeliveryLane(realScheduler, route, 'a to b', (frame) =>
        link.frames.emit(frame),
      );
      sendNumbers({ send: (frame) => lane.push(frame) }, 20);
      await inbox.holds(20);
      return draw.mock.results.map(({ value }) => value < 0.3);
    }
    const [first, same, other] = await Promise.all([1, 1, 2].map(lossesUnder));
    expect(first).toContain(true);
    expect(same).toEqual(first);
    expect(other).not.toEqual(first);
  });
});

describe('cutLink', () => {
  it.each([
    [{ afterFrames: 3 }, 3],
    [{ afterBytes: 5 }, 5],
    [{ afterFrames: 0 }, 0],
  ])('with %j lets %i frames through, once', async (when, count) => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    const inbox = inboxOf(linkBetween(watch, phone));
    emulator.cutLink(phone, watch, when);
    sendNumbers(linkBetween(phone, watch), 10);
    await emulator.settled();
    expect(inbox.numbers()).toEqual(numbers(count));

    const next = inboxOf(linkBetween(watch, phone));
    sendNumbers(linkBetween(phone, watch), 10);
    await next.holds(10);
  });

  it('closes both ends once, and settled() waits out the back-off', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    for (let round = 0; round < 4; round++) {
      const reasons = [];
      for (const link of [linkBetween(phone, watch), linkBetween(watch, phone)]) {
        link.closed.listen((reason) => reasons.push(reason));
      }
      emulator.cutLink(phone, watch);
      expect(reasons).toEqual(['the link was cut', 'the link was cut']);
      expect(emulator.host.activity.describe()).toEqual([expect.stringMatching(/linking with/)]);
      await emulator.settled();
    }
    expect(emulator.links).toMatchObject([{ state: 'linked' }]);
  });
});

it('makes every link again after the WebSocket itself has gone', async () => {
  const { emulator, phone, watch } = await startDevices(['phone', 'tv', 'watch']);
  const link = linkBetween(watch, phone);
  const closed = new Promise((resolve) => link.closed.listen(resolve));
  link.frames.listen(() => {
    throw new Error('a fault in a listener');
  });
  sendNumbers(linkBetween(phone, watch), 1);
  await closed;
  await emulator.settled();
  expect(emulator.links.map(({ state }) => state)).toEqual(['linked', 'linked', 'linked']);
});
