import type { Device } from './device.js';
import { offerToPeers } from './peer-services.js';
import { Peers } from './peers.js';
import { KvSync } from '../data/kv/engine/sync/kv-sync.js';

offerToPeers(
  'objects',
  async () => (await import('../data/objects/engine/serve-objects.js')).serveObjects,
);
offerToPeers(
  'tables',
  async () => (await import('../data/relational/engine/tables/serve-tables.js')).serveTables,
);

/**
 * Starts the services that run whether or not an app uses them. They exist when this returns; the
 * promise resolves once the device is linked with every peer within reach.
 */
export function boot(device: Device): Promise<void> {
  device.service(Peers);
  device.service(KvSync);
  const { activity, network } = device.host;
  return activity.track(device.name, 'joining the network', network.steady());
}
