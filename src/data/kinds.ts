import type { Browser } from './browsing.js';
import { filesBeside } from './files/kind.js';
import type { Kind } from './kind.js';
import { kv } from './kv/kind.js';
import { objects } from './objects/kind.js';
import { older } from './older/kind.js';
import { preferences } from './preferences/kind.js';
import { relational } from './relational/kind.js';
import { secrets } from './secrets/kind.js';

const STORES: readonly Kind[] = [kv, preferences, relational, objects, older, secrets];

/** In the order in which they are dumped and put back. */
export const KINDS: readonly Kind[] = [...STORES, filesBeside(STORES)];

/** Spelled out, because the declarations need its exact type. */
export const DATA_MODULES = {
  ...kv.modules,
  ...preferences.modules,
  ...relational.modules,
  ...objects.modules,
  ...older.modules,
};

export function loadBrowsers(): Promise<Browser[]> {
  return Promise.all(KINDS.flatMap((kind) => kind.browser?.() ?? []));
}
