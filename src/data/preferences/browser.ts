import type { Device } from '../../device/device.js';
import { type Browser, type Copy, type Editor, plainText, readerOf } from '../browsing.js';
import { toKey } from './api/values.js';
import { editedPreference } from './edited-value.js';
import type { PreferencesAddress } from './engine/address.js';
import { PreferencesService } from './engine/preferences-service.js';
import { announceChange } from './engine/preferences-store.js';
import type { Entries, Preference } from './storage/values.js';

export const browser: Browser = {
  module: 'preferences',
  list: (device) =>
    device
      .service(PreferencesService)
      .list({ withEmpty: true })
      .map((address) => copyOf(device, address)),
};

function copyOf(device: Device, address: PreferencesAddress): Copy {
  const { bundleName, name, folder } = address;
  const service = device.service(PreferencesService);
  const unflushed = new Set(service.unflushedKeys(address));
  const editor: Editor<Preference> = {
    toStored: (key, value, before) => editedPreference(key, value, before?.type, device.hints),
    read: (key) => service.read(address).get(key),
    write: (key, preference) => write(device, address, toKey(key), preference),
  };
  return {
    device,
    identity: { module: 'preferences', bundleName, name, place: folder },
    traits: [unflushed.size > 0 && `${unflushed.size} not flushed`],
    contents() {
      const rows = new Map(
        [...service.read(address)].map(([key, { value }]) => [key, plainText(value)]),
      );
      return [{ syncs: false, volatile: false, rows }];
    },
    entries: () => ({ ...readerOf(service.read(address)), unflushed }),
    editor,
  };
}

/**
 * Changes one key in the file and for the app, or deletes it. What the app has not flushed stays
 * so, or an edit would hide a missing `flush()`.
 */
function write(
  device: Device,
  address: PreferencesAddress,
  key: string,
  preference?: Preference,
): void {
  if (key === '') throw new Error('A key cannot be empty.');
  const edited = (entries: Entries): Entries => {
    const copy = new Map(entries);
    if (preference) copy.set(key, preference);
    else copy.delete(key);
    return copy;
  };
  const store = device.service(PreferencesService).open(address);
  const { file } = store.shared;
  file.save(edited(file.load()), 'full');
  store.adopt(
    edited(store.entries),
    store.unflushedKeys.filter((other) => other !== key),
  );
  announceChange(device, address, [key]);
}
