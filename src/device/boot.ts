import type { Device } from './device.js';
import { PeerSessions } from './peer-sessions.js';
import { Peers } from './peers.js';

/**
 * Starts the services that run whether or not an app uses them. They exist when this returns; the
 * promise resolves once the device is linked with every peer within reach.
 */
export function boot(device: Device): Promise<void> {
  const { activity, network, settings } = device.host;
  device.startSystem(() => {
    device.service(Peers);
    for (const feature of settings.features ?? []) feature.start?.(device);
    device.service(PeerSessions);
  });
  return activity.track(device.name, 'joining the network', network.steady());
}
