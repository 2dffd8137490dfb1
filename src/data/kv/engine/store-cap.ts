import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { StoreAddress } from './address.js';
import { KvError } from './kv-error.js';

const MAX_OPEN_STORES = 16;

/** Limits how many stores each app has open. A place is taken before the opening begins. */
export class StoreCap {
  readonly #places = new Map<string, StoreAddress>();

  constructor(private readonly device: Device) {}

  take(path: string, address: StoreAddress): void {
    if (!this.device.documented) return;
    const open = [...this.#places.values()].filter(
      ({ bundleName }) => bundleName === address.bundleName,
    );
    if (open.length >= MAX_OPEN_STORES) {
      this.device.hints.reliesOn('store-cap', 'A store was refused because 16 are open.');
      throw new KvError(
        'over-limit',
        'too-many-stores',
        `Store ${quote(address.storeId, 128)} cannot open while the app has ${MAX_OPEN_STORES} ` +
          `others open: ${open.map(({ storeId }) => storeId).join(', ')}. ` +
          'Close one with closeKVStore(), once for each time it was opened.',
      );
    }
    this.#places.set(path, address);
  }

  free(path: string): void {
    this.#places.delete(path);
  }
}
