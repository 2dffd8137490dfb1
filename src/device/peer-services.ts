// The services that a device offers its peers beside KV sync. `askPeer` is the other end.
import { quote } from '../base/text.js';
import { MAX_FRAME_BYTES, type PeerInfo } from '../network/link.js';
import { SyncError } from '../replica/sync/sync-error.js';
import type { Device } from './device.js';
import { DISTRIBUTED_DATASYNC, Permissions } from './permissions.js';

/**
 * Answers one request, on `device`. The request is JSON from another process, so it needs checking.
 * A `SyncError` that is thrown here reaches the asker as it is.
 */
export type PeerService = (device: Device, peer: PeerInfo, request: unknown) => unknown;

/** Leaves room for the frame's header. */
const MAX_PAYLOAD_BYTES = MAX_FRAME_BYTES - 1024;

/** One promise per service, so that requests start in the order in which they were sent. */
class LoadedServices extends Map<string, Promise<PeerService>> {
  constructor() {
    super();
  }
}

export async function servePeer(
  device: Device,
  peer: PeerInfo,
  service: string,
  payload: Uint8Array,
): Promise<Uint8Array> {
  const name = quote(device.name);
  const loaded = device.host.service(LoadedServices);
  const offered = device.host.settings.features?.flatMap((f) =>
    Object.entries(f.peerServices ?? {}),
  );
  const loading = loaded.get(service) ?? new Map(offered).get(service)?.();
  if (!loading) {
    const reason = `${name} has no service ${quote(service)}. Run the same release on both.`;
    throw new SyncError('refused', 'peer-service-missing', reason);
  }
  loaded.set(service, loading);
  const answer = await device.scheduler.outside(loading);
  if (!device.host.network.enrol(device.identity).presence.running || device.stopped) {
    throw new SyncError('link', 'sync-link-lost', `${name} is shutting down.`);
  }
  const answering = answer(device, peer, decodePayload(payload));
  const cutShort = (): never => {
    throw new SyncError('link', 'sync-link-lost', `The app on ${name} has ended.`);
  };
  return encodePayload(await device.process.unlessEnded(answering, cutShort));
}

export function encodePayload(value: unknown): Uint8Array {
  const payload = Buffer.from(JSON.stringify(value ?? null));
  if (payload.length <= MAX_PAYLOAD_BYTES) return payload;
  const reason = `A message of ${payload.length} bytes is above the ${MAX_PAYLOAD_BYTES} that a link carries.`;
  throw new SyncError('refused', 'peer-message-too-large', reason);
}

export function decodePayload(payload: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(payload));
  } catch {
    throw malformedMessage();
  }
}

/** For a request or an answer that is not what its service requires. */
export function malformedMessage(): SyncError {
  const reason = 'A message between the two devices was not as the protocol requires.';
  return new SyncError('refused', 'sync-malformed-frame', reason);
}

/** Throws unless the app may exchange data with other devices. */
export function checkPermission(device: Device): void {
  const permissions = device.service(Permissions);
  if (permissions.has(DISTRIBUTED_DATASYNC)) return;
  const why = permissions.whyMissing(DISTRIBUTED_DATASYNC);
  throw new SyncError('refused', 'sync-permission', `On ${quote(device.name)}: ${why}`);
}
