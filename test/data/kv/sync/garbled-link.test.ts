import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { MemoryLevel } from 'memory-level';
import { expect, test } from 'vitest';
import { PeerSessions } from '../../../../src/device/peer-sessions.js';
import { EmulatedDevice } from '../../../../src/emulator/emulated-device.js';
import { contentOf, group, PUSH_PULL, STATUS, sync } from './support.js';
import { linkPair } from './wire.js';

/** Replaces one digit, which mostly leaves a frame that parses and says something untrue. */
function garble(frame, { at, digit }) {
  const bytes = Buffer.from(frame);
  const digits = [...bytes.keys()].filter((index) => bytes[index] >= 48 && bytes[index] <= 57);
  if (digits.length > 0) bytes[digits[at % digits.length]] = 48 + digit;
  return bytes;
}

test('a sync over a link that garbles frames ends, and a sound one then mends the stores', async () => {
  const { nodes, settled } = await group([{}, {}], { storage: () => new MemoryLevel() });
  const [a, b] = nodes;
  const devices = nodes.map(({ device }) => EmulatedDevice.unwrap(device));
  await a.device.goOffline();
  const statuses = new Set();

  async function syncThrough(edits) {
    const wire = linkPair(devices[0].identity, devices[1].identity);
    devices.forEach((device, end) => device.service(PeerSessions).attach(wire.links[end]));
    let status;
    void sync(a, b, PUSH_PULL).then((result) => (status = result));
    for (let count = 0; status === undefined; await turn()) {
      for (let next; (next = wire.inFlight[0]); wire.deliver(0)) {
        const edit = edits[count++];
        if (edit)
          next.frame = Buffer.concat([
            next.frame.subarray(0, 12),
            garble(next.frame.subarray(12), edit),
          ]);
        expect(count).toBeLessThan(100);
      }
    }
    wire.close('done');
    await settled();
    return status;
  }

  let round = 0;
  const edit = fc.option(fc.record({ at: fc.nat(), digit: fc.nat(9) }), { freq: 2 });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.noBias(edit), { minLength: 8, maxLength: 8 }), async (edits) => {
      // Letters only, so that what is garbled is versions and not the app's data.
      const text = 'x'.repeat(++round);
      await Promise.all([a.store.put('a', text), b.store.put('b', text)]);
      statuses.add(await syncThrough(edits));
      expect(await syncThrough([])).toBe(STATUS.ok);
      expect(await contentOf(a)).toEqual(await contentOf(b));
    }),
    { seed: 7, numRuns: 150, endOnFailure: true },
  );
  expect(statuses.size).toBeGreaterThan(1);
});
