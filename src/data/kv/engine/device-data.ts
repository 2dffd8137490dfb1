import { Peers } from '../../../device/peers.js';
import { KvError } from './kv-error.js';
import type { OpenStore } from './open-store.js';

/** Erases what a peer wrote. As on a device, the peer has to be within reach. */
export function removeDeviceData(store: OpenStore, networkId: string): void | Promise<void> {
  const { device, replica } = store.loaded;
  if (networkId === device.identity.networkId) {
    const hint = "removeDeviceData() was given this device's own networkId, and removes nothing.";
    return device.hints.reportInCall('own-device', hint);
  }
  const peers = device.service(Peers);
  const link = peers.links().find(({ peer }) => peer.networkId === networkId);
  if (link) return replica.eraseRecordsOf(link.peer.uuid);
  const hint = `removeDeviceData() needs a device that is within reach. ${peers.whyUnreachable(networkId)}`;
  throw new KvError('invalid', 'unknown-device', hint);
}
