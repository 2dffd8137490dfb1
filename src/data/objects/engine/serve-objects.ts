import * as v from 'valibot';
import { quote } from '../../../base/text.js';
import type { PeerInfo } from '../../../network/link.js';
import { SyncError } from '../../../replica/sync/sync-error.js';
import type { Device } from '../../../device/device.js';
import { malformedMessage } from '../../../device/peer-services.js';
import { assetsAmong, fetchAssetFile, readAssetPart } from './asset-files.js';
import { DataObjects } from './data-objects.js';
import { ObjectRequest } from './object-requests.js';
import { SavedObjects } from './saved-objects.js';

/** Answers a peer's request about a data object. No app need be running here. */
export function serveObjects(device: Device, peer: PeerInfo, request: unknown): unknown {
  if (!v.is(ObjectRequest, request)) throw malformedMessage();
  if (request.bundleName !== device.host.settings.bundleName) {
    const reason = `${quote(device.name)} does not have the app ${quote(request.bundleName)}.`;
    throw new SyncError('refused', 'object-no-app', reason);
  }
  const session = device.service(DataObjects).sessions.get(request.sessionId);
  switch (request.kind) {
    case 'join':
      return session?.answerJoin(peer, request);
    case 'leave':
      return session?.answerLeave(peer);
    case 'save':
      return takeSave(device, peer, request);
    case 'revoke':
      return void device.service(SavedObjects).take(request.sessionId, peer.uuid);
    case 'file':
      return readAssetPart(device, request.path, request.offset);
  }
}

/** Fetches the assets' files first, so that they are there when the app hears `restored`. */
async function takeSave(
  device: Device,
  peer: PeerInfo,
  { sessionId, fields }: ObjectRequest & { kind: 'save' },
): Promise<void> {
  const [objects, saved] = [device.service(DataObjects), device.service(SavedObjects)];
  const byName = new Map(fields);
  let progress: number | undefined;
  for (const asset of assetsAmong(byName)) {
    const arrived = await fetchAssetFile(device, peer, sessionId, byName, asset);
    progress = arrived && progress !== -1 ? 100 : -1;
  }
  const session = objects.sessions.get(sessionId);
  if (session) session.takeLate({ fields, progress });
  else saved.add({ sessionId, from: peer.uuid, fields, progress });
}
