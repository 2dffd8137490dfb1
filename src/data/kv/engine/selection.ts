// Which rows a read means, given the key, prefix or device id as the app wrote it.
import { quote } from '../../../base/text.js';
import type { QuerySpec } from '../storage/query/spec.js';
import { networkIdOf } from '../../../device/identity.js';
import { Peers } from '../../../device/peers.js';
import { KvError } from './kv-error.js';
import { checkedKey, fitsKey, trimKey } from './limits.js';
import type { LoadedStore } from './loaded-store.js';
import { rowKeyOf } from './row-key.js';

const NETWORK_ID_LENGTH = 64;

/** The row that holds `key` for the device with this networkId; '' is this device. */
export function rowKeyFor(store: LoadedStore, key: string, deviceId: string): string {
  const uuid = uuidOf(store, deviceId);
  if (uuid !== undefined) return rowKeyOf(store.kind, uuid, checkedKey(store.kind, key));
  const kind = deviceId.length === NETWORK_ID_LENGTH ? 'invalid' : 'not-found';
  throw new KvError(kind, 'unknown-device', whyUnknown(store, deviceId));
}

/** A prefix as the store knows it. One that is too long selects everything, as on a device. */
export function checkedPrefix({ kind, device }: LoadedStore, given: string): string | undefined {
  const prefix = trimKey(given);
  if (fitsKey(kind, prefix)) return prefix;
  const hint = `The prefix ${quote(given, 40)} is longer than a key can be, so it selects every row.`;
  device.hints.reportInCall('prefix-ignored', hint);
  return undefined;
}

/** The same query over row keys. */
export function rowSpecFor(store: LoadedStore, spec: QuerySpec): QuerySpec {
  const { kind, device } = store;
  const deviceId = (kind === 'device' && spec.deviceId) || '';
  const uuid = uuidOf(store, deviceId);
  const keys = spec.keys?.flatMap((key) =>
    uuid === undefined ? [] : [rowKeyOf(kind, uuid, trimKey(key))],
  );
  if (spec.prefix === undefined || spec.prefix === null) {
    if (deviceId !== '' && !keys) {
      device.hints.reportInCall(
        'device-id-ignored',
        "A query without prefixKey() ignores its device id and reads every device's rows. " +
          "Add prefixKey(' ') to read all rows of one device.",
      );
    }
    return { clauses: spec.clauses, keys };
  }
  if (uuid === undefined) {
    const losesFilter = deviceId.length === NETWORK_ID_LENGTH;
    const result = losesFilter ? "every device's rows, whatever their prefix" : 'no rows';
    device.hints.reportInCall(
      'unknown-device',
      `${whyUnknown(store, deviceId)} The read gives ${result}.`,
    );
    return { clauses: spec.clauses, keys: losesFilter ? keys : [] };
  }
  const prefix = checkedPrefix(store, spec.prefix);
  return {
    clauses: spec.clauses,
    keys,
    prefix: prefix === undefined ? prefix : rowKeyOf(kind, uuid, prefix),
  };
}

function uuidOf({ device, replica }: LoadedStore, networkId: string): string | undefined {
  const { identity } = device;
  if (networkId === '' || networkId === identity.networkId) return identity.uuid;
  const peers = device.service(Peers).known();
  const peer =
    peers.find((info) => info.networkId === networkId) ??
    replica.owners.find(({ uuid }) => networkIdOf(uuid) === networkId);
  return peer?.uuid;
}

function whyUnknown({ device, storeId }: LoadedStore, deviceId: string): string {
  const reason = device.service(Peers).whyUnreachable(deviceId);
  return `A read of store ${quote(storeId, 128)} names an unknown device. ${reason}`;
}
