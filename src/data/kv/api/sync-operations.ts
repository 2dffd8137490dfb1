import { removeDeviceData as removeData } from '../engine/device-data.js';
import type { OpenStore } from '../engine/open-store.js';
import { type SyncRequest, syncRequestsOf } from '../engine/sync/sync-requests.js';
import { platformError } from '../../../platform/platform-error.js';
import { nonEmptyArgument, uint32Argument } from './arguments.js';
import { SECURITY_LEVELS } from './enums.js';
import type { Operation } from './handle.js';
import { stringListArgument, wrongArgument } from './query-arguments.js';
import { Query, querySpecOf } from './query.js';
import { withoutArguments } from './write-operations.js';

/** By `SyncMode`. */
const MODES = ['pull', 'push', 'push-pull'] as const;

export function requestSync(store: OpenStore, args: readonly unknown[]): void {
  syncRequestsOf(store).request(syncRequestOf(args));
}

function syncRequestOf([ids, ...rest]: readonly unknown[]): SyncRequest {
  if (Array.isArray(ids) && ids.length === 0) throw noDevices(ids);
  const networkIds = stringListArgument('The networkIds', ids);
  const query = rest[0] instanceof Query ? querySpecOf(rest[0]) : undefined;
  const [given, delay] = query ? rest.slice(1) : rest;
  const mode = typeof given === 'number' ? MODES[given >>> 0] : undefined;
  if (!mode) throw wrongArgument('The mode', 'PULL_ONLY, PUSH_ONLY or PUSH_PULL', given);
  const hasDelay = delay !== undefined && delay !== null;
  return {
    networkIds,
    mode,
    query,
    queryIsLong: rest[0] instanceof Query && rest[0].getSqlLike() === '',
    delayMs: hasDelay ? uint32Argument('The delay', delay) : undefined,
  };
}

function noDevices(ids: unknown): Error {
  const { message } = wrongArgument('The networkIds', 'an array of one or more strings', ids);
  const hint =
    'sync() was given no device. getAvailableDeviceListSync() is empty until another device is ' +
    'online and bound, so call sync() only when the list has an entry.';
  return platformError(401, message, { id: 'bad-argument', hint });
}

export const enableSync: Operation<void> = ({ store, device }, [enabled]) => {
  if (typeof enabled !== 'boolean') throw wrongArgument('enabled', 'a boolean', enabled);
  return () => {
    store.service.configure(store.loaded.address, { syncEnabled: enabled });
    if (device.documented && !enabled) {
      device.hints.reliesOn('sync-controls', 'enableSync(false) turned sync off.');
    }
  };
};

export const setSyncRange: Operation<void> = ({ store, device }, args) => {
  const local = stringListArgument('The local labels', args[0]);
  const remote = stringListArgument('The remote labels', args[1]);
  return () => {
    store.service.configure(store.loaded.address, { syncRange: { local, remote } });
    if (device.documented) {
      device.hints.reliesOn('sync-controls', 'setSyncRange() limited which devices sync.');
    }
  };
};

export const setSyncParam: Operation<void> = ({ store }, [delay]) => {
  const delayMs = uint32Argument('The delay', delay);
  return () => syncRequestsOf(store).setDefaultDelay(delayMs);
};

export const removeDeviceData: Operation<void> = ({ store }, [deviceId]) => {
  const networkId = nonEmptyArgument('The deviceId', deviceId);
  return () => removeData(store, networkId);
};

export const getSecurityLevel = withoutArguments(
  'getSecurityLevel',
  ({ store }) => SECURITY_LEVELS[store.loaded.securityLevel - 1],
);
