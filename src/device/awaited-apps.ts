import type { HintId } from '../base/hint-id.js';
import type { PeerInfo } from '../network/link.js';
import type { Device } from './device.js';
import { DISTRIBUTED_DATASYNC, Permissions } from './permissions.js';

/** The uuids of the devices whose app is installed, and has yet to finish its first launch. */
export class AwaitedApps {
  readonly uuids = new Set<string>();
}

/** Such an app has opened no store and asked for no permission, which is no fault of its peer's. */
export function hintForRefusal(device: Device, peer: PeerInfo, id: HintId): HintId {
  const isPeers =
    id === 'sync-no-store' ||
    (id === 'sync-permission' && device.service(Permissions).has(DISTRIBUTED_DATASYNC));
  const isEarly = isPeers && device.host.service(AwaitedApps).uuids.has(peer.uuid);
  return isEarly ? 'sync-peer-not-launched' : id;
}
