import { SyncError } from '../replica/sync/sync-error.js';
import type { Device } from './device.js';
import { decodePayload, encodePayload } from './peer-services.js';
import { PeerSessions } from './peer-sessions.js';
import { Peers } from './peers.js';

/**
 * Sends JSON to a service of a peer, over the link that sync uses, and resolves to the answer.
 * `settled()` waits for it. Rejects with a `SyncError`, whose message is the cause and the remedy.
 */
export async function askPeer(
  device: Device,
  networkId: string,
  service: string,
  request: unknown,
): Promise<unknown> {
  const session = device.service(PeerSessions).sessionWith(networkId);
  if (!session) {
    const why = device.service(Peers).whyUnreachable(networkId);
    throw new SyncError('link', 'device-unreachable', why);
  }
  const end = device.begin(`asking ${session.peer.name} (${service})`);
  try {
    return decodePayload(await session.ask(service, encodePayload(request)));
  } finally {
    end();
  }
}
