import { errorMessage } from '../../../base/errors.js';
import { isRecord } from '../../../base/guards.js';
import type { Device } from '../../../device/device.js';
import { PeerSessions } from '../../../device/peer-sessions.js';
import { Peers } from '../../../device/peers.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../../device/permissions.js';
import { asyncCall, notifyListener } from '../../../platform/calls.js';
import { parameterError } from '../../../platform/parameter-error.js';
import { platformError } from '../../../platform/platform-error.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import type * as api from '../api.js';
import { Connections } from './connections.js';
import { PeerFiles } from './peer-files.js';

const CONNECTION_ABORTED = 13900046;

export function connectionCalls(device: Device): Pick<typeof api, 'connectDfs' | 'disconnectDfs'> {
  return {
    connectDfs: (networkId, listeners) =>
      asyncCall(device, 'fileIo.connectDfs', [], () => {
        if (typeof networkId !== 'string')
          throw parameterError('connectDfs', 'a networkId', networkId);
        if (!isRecord(listeners) || !/^(function|undefined)$/.test(typeof listeners.onStatus)) {
          throw parameterError('connectDfs', 'an object with the function onStatus', listeners);
        }
        return () =>
          connect(device, networkId, () => listeners.onStatus?.(networkId, CONNECTION_ABORTED));
      })!,
    disconnectDfs: (networkId) =>
      asyncCall(device, 'fileIo.disconnectDfs', [], () => {
        if (typeof networkId !== 'string')
          throw parameterError('disconnectDfs', 'a networkId', networkId);
        return () => {
          const session = permittedSession(device, networkId);
          if (session) device.service(Connections).disconnect(session);
        };
      })!,
  };
}

async function connect(device: Device, networkId: string, lost: () => unknown): Promise<void> {
  const failed = (cause: string): Error =>
    platformError(13900045, 'Connection failed', {
      id: 'file-error',
      hint: `fileIo.connectDfs failed. ${cause}`,
    });
  const session = permittedSession(device, networkId);
  if (!session) throw failed(device.service(Peers).whyUnreachable(networkId));
  const [connections, files] = [device.service(Connections), device.service(PeerFiles)];
  await connections
    .connect(session, () => notifyListener(device, 'onStatus', lost))
    .catch((error: unknown) => Promise.reject(failed(errorMessage(error))));
  // So that the app can go on with Sync calls, as the guides' example does.
  await files.arrived(session);
  if (!session.open)
    throw failed('The link was lost while the files were arriving. Connect again.');
}

function permittedSession(device: Device, networkId: string): Session | undefined {
  const permissions = device.service(Permissions);
  if (permissions.has(DISTRIBUTED_DATASYNC))
    return device.service(PeerSessions).sessionWith(networkId);
  const hint = permissions.whyMissing(DISTRIBUTED_DATASYNC);
  throw platformError(201, 'Permission verification failed', { id: 'permission-missing', hint });
}
