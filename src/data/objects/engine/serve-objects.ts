import * as v from 'valibot';
import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { joiningParts } from '../../../device/long-requests.js';
import { checkPermission, malformedMessage } from '../../../device/peer-services.js';
import { PeerSessions } from '../../../device/peer-sessions.js';
import type { PeerInfo } from '../../../network/link.js';
import { SyncError } from '../../../replica/sync/sync-error.js';
import { placeAssetFile, withAssetFiles } from './asset-files.js';
import { DataObjects } from './data-objects.js';
import { ObjectRequest, sayLeave } from './object-requests.js';
import { SavedObjects } from './saved-objects.js';

/** Answers a peer's request about a data object. No app need be running here. */
export const serveObjects = joiningParts((device, peer, request) => {
  if (!v.is(ObjectRequest, request)) throw malformedMessage();
  if (request.bundleName !== device.bundleName) {
    const reason = `${quote(device.name)} does not have the app ${quote(request.bundleName)}.`;
    throw new SyncError('refused', 'object-no-app', reason);
  }
  const link = device.service(PeerSessions).sessionWith(peer.networkId);
  const session = device.service(DataObjects).sessions.get(request.sessionId);
  if (!link) return undefined;
  switch (request.kind) {
    case 'probe':
      return session !== undefined;
    case 'leave':
      return session?.membership.part(link, false);
    case 'save':
      return takeSave(device, peer, request);
    case 'revoke':
      return void device.service(SavedObjects).take(request.sessionId, peer.uuid);
    default: {
      const arrived = session?.membership.admit(link, request.kind);
      if (arrived) return session?.receive(link, request, arrived);
      return request.kind === 'change'
        ? undefined
        : sayLeave(device, peer.networkId, request.sessionId);
    }
  }
});

/** Fetches the assets' files first, so that they are there when the app hears `restored`. */
async function takeSave(
  device: Device,
  peer: PeerInfo,
  { sessionId, fields, savedAt, files, isContinuation }: ObjectRequest & { kind: 'save' },
): Promise<void> {
  if (!isContinuation) checkPermission(device);
  const isWhole = files.every((file) => 'content' in file);
  const progress = files.length === 0 ? undefined : isWhole ? 100 : -1;
  const hasArrived = await withAssetFiles(device, peer, files, () => {
    const session = device.service(DataObjects).sessions.get(sessionId);
    for (const file of files) if (!session?.holds(file.asset)) placeAssetFile(device, peer, file);
    if (session) session.takeLate({ fields, progress }, savedAt);
    else device.service(SavedObjects).add({ sessionId, from: peer.uuid, fields, progress });
  });
  if (hasArrived) return;
  const reason = 'The file of an asset changed while it was being sent. Save again.';
  throw new SyncError('refused', 'object-save-failed', reason);
}
