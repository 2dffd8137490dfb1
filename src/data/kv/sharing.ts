// What keeps a KV store's rows from another device, for tools that explain a difference.
import { errorMessage } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { Peers } from '../../device/peers.js';
import { SyncError } from '../../replica/sync/sync-error.js';
import type { Holdup, Sharing } from '../browsing.js';
import type { LoadedStore } from './engine/loaded-store.js';
import { checkTerms, termsOf } from './engine/sync/access.js';

export function sharingOf(
  device: Device,
  loadOn: (device: Device) => Promise<LoadedStore>,
): Sharing {
  return {
    relays: device.documented,
    async writeOf(rowKey) {
      const write = await (await loadOn(device)).replica.read((view) => view.writeOf(rowKey));
      return write && { stamp: write.stamp, writerId: write.writer.id, owner: write.writer.owner };
    },
    refusal: async (receiver) => refusalOf(await loadOn(device), await loadOn(receiver)),
    delay: async (receiver, rowKey) =>
      delayOf(await loadOn(device), await loadOn(receiver), rowKey),
  };
}

function refusalOf(from: LoadedStore, to: LoadedStore): Holdup | undefined {
  const disabled = [from, to].find((store) => !store.syncEnabled);
  if (disabled) {
    const detail = `The app on ${quote(disabled.device.name)} called enableSync(false).`;
    return { cause: 'refused', detail };
  }
  try {
    checkTerms(to.device, to, from.device.identity, termsOf(from.device, from), 'in');
    return undefined;
  } catch (error) {
    if (!(error instanceof SyncError)) throw error;
    if (error.id === 'sync-device-level') return { cause: 'level', level: to.securityLevel };
    return { cause: 'refused', detail: error.message };
  }
}

async function delayOf(
  from: LoadedStore,
  to: LoadedStore,
  rowKey: string,
): Promise<Holdup | undefined> {
  const value = await from.replica.get(rowKey);
  try {
    if (value !== undefined) to.replica.schema?.conform(value);
  } catch (error) {
    return { cause: 'misfit', detail: errorMessage(error) };
  }
  if (to.hold.active) return { cause: 'transaction' };
  if (!from.settings.autoSync) return { cause: 'no-sync-call' };
  if (!from.autoSync) return { cause: 'store-closed' };
  if (from.device.documented) return undefined;
  const inCall = from.device.service(Peers).collaboratesWith(to.device.identity);
  return { cause: inCall ? 'no-catch-up' : 'no-collaboration' };
}
