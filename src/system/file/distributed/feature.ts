import * as v from 'valibot';
import { quote } from '../../../base/text.js';
import type { Feature } from '../../../device/feature.js';
import { joiningParts } from '../../../device/long-requests.js';
import { checkPermission, malformedMessage } from '../../../device/peer-services.js';
import { PeerSessions } from '../../../device/peer-sessions.js';
import { SyncError } from '../../../replica/sync/sync-error.js';
import { Connections } from './connections.js';
import { Edits } from './edits.js';
import { FileView } from './file-view.js';
import { FileRequest } from './messages.js';
import { OwnFiles } from './own-files.js';
import { PeerFiles } from './peer-files.js';
import { serveParts } from './transfers.js';

const serveFiles = joiningParts((device, peer, request) => {
  if (!v.is(v.object({ bundleName: v.literal(device.bundleName) }), request)) {
    throw new SyncError('refused', 'file-no-app', `${quote(device.name)} does not have this app.`);
  }
  if (!v.is(FileRequest, request)) throw malformedMessage();
  const session = device.service(PeerSessions).sessionWith(peer.networkId);
  if (!session) return undefined;
  if (request.kind !== 'connect' || request.on) checkPermission(device);
  switch (request.kind) {
    case 'connect':
      return device.service(Connections).askedBy(session, request.on);
    case 'list':
      return device.service(PeerFiles).take(session, request.path, request.entries);
    case 'look':
      device.service(Edits).sendTo(session);
      return device.service(OwnFiles).list(session, request.path);
    case 'edit':
      return device.service(OwnFiles).take(session, request.edit, request.content);
  }
});

/** Not loaded on first use: a file has to arrive before the message that was sent after it. */
export const distributedFiles: Feature = {
  start(device) {
    device.service(FileView);
    device.service(PeerFiles);
  },
  peerServices: {
    files: () => Promise.resolve(serveFiles),
    'file-parts': () => Promise.resolve(serveParts),
  },
};
