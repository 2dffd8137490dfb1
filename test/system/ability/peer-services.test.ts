import { expect, it } from 'vitest';
import { askPeer } from '../../../src/device/ask-peer.js';
import { FEATURES } from '../../../src/emulator/features.js';
import { EmulatedDevice } from '../../../src/emulator/emulated-device.js';
import { SyncError } from '../../../src/replica/sync/sync-error.js';
import { startEmulator } from '../../support/emulator.js';

const echo = (device, peer, request) => {
  if (request === 'refuse') throw new SyncError('refused', 'not-today', 'Not today.');
  return [device.name, peer.name, request];
};
FEATURES.push({ peerServices: { echo: async () => echo } });

it("answers a peer's requests, and says why one fails", async () => {
  const { emulator } = await startEmulator();
  const phone = EmulatedDevice.unwrap(await emulator.addDevice({ name: 'phone' }));
  const tablet = await emulator.addDevice({ name: 'tablet' });
  const ask = (request, service = 'echo') => askPeer(phone, tablet.networkId, service, request);

  await expect(ask('refuse')).rejects.toMatchObject({ id: 'not-today', message: 'Not today.' });
  await expect(ask(1, 'other')).rejects.toMatchObject({ id: 'peer-service-missing' });
  await expect(ask('x'.repeat(9 << 20))).rejects.toMatchObject({ id: 'peer-message-too-large' });
  expect((await ask('x'.repeat(3 << 20)))[2]).toHaveLength(3 << 20);
  expect(await ask({ a: 'é' })).toEqual(['tablet', 'phone', { a: 'é' }]);
  await tablet.goOffline();
  await expect(ask(1)).rejects.toThrow('"tablet" is offline');
});
