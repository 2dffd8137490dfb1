import { isDeepStrictEqual } from 'node:util';
import { quote } from '../base/text.js';
import type { Browser } from '../data/browsing.js';
import { loadBrowsers } from '../data/kinds.js';
import type { Device } from '../device/device.js';
import type { ChangeEvent } from '../device/events.js';
import type { Store, Stores } from './trace.js';

const NOUNS: Record<ChangeEvent['module'], string> = {
  kv: 'KV store',
  preferences: 'preferences',
  relationalStore: 'database',
  dataObject: 'data object',
};

let browsers: Promise<Browser[]> | undefined;

/** Reads the stores of `modules` anew. One that is as it was in `earlier` stays the same object. */
export async function readStores(
  device: Device,
  earlier: Stores,
  modules: ReadonlySet<string>,
): Promise<Stores> {
  browsers ??= loadBrowsers();
  const stores = new Map<string, Store>(
    [...earlier].filter(([id]) => !modules.has(id.split('/')[0]!)),
  );
  for (const browser of await browsers) {
    if (!modules.has(browser.module)) continue;
    for (const copy of browser.list(device, [])) {
      const { module, name, place = '' } = copy.identity;
      for (const { syncs, volatile, rows } of await copy.contents()) {
        const id = `${module}/${name}/${place}/${syncs}`;
        const old = earlier.get(id);
        const title = `the ${NOUNS[module]} ${quote(name)}`;
        const store = {
          title,
          syncs,
          isVolatile: volatile,
          isSettings: module === 'preferences',
          rows,
        };
        stores.set(id, old && isDeepStrictEqual(old.rows, rows) ? old : store);
      }
    }
  }
  return stores;
}
