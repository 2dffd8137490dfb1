// A store's name means another file with each customDir and each kind of context.
import { posix } from 'node:path';
import { quote } from '../../../base/text.js';
import type { DatabaseId } from './catalog.js';
import type { RelationalStores } from './relational-stores.js';
import type { StoredDatabases } from './stored-databases.js';

/** Call before deleting `id`, which succeeds also where there is no such store. */
export function adviseOnDelete({ stored, device }: RelationalStores, id: DatabaseId): void {
  if (stored.exists(id)) return;
  const [other] = namesakes(stored, id);
  if (!other) return;
  device.hints.report(
    'rdb-delete-missed',
    `deleteRdbStore() found nothing at ${quote(id.path, 200)}, and left ${quote(other.path, 200)} alone. If that one was meant, pass the context and the StoreConfig that opened it, with any customDir.`,
  );
}

/** Call before creating `id`. */
export function adviseOnCreate({ stored, device }: RelationalStores, id: DatabaseId): void {
  const belowContext = ({ path }: DatabaseId): string => path.slice(path.indexOf('/rdb/'));
  const other = namesakes(stored, id).find((entry) => belowContext(entry) === belowContext(id));
  if (!other) return;
  device.hints.report(
    'rdb-other-context',
    `${quote(id.path, 200)} is new and empty, but another context has a store of that name, ${quote(other.path, 200)}. To share the data, open it with the same context everywhere.`,
  );
}

function namesakes(stored: StoredDatabases, { bundleName, path }: DatabaseId): DatabaseId[] {
  const name = posix.basename(path);
  return stored.catalog.entries.filter(
    (entry) =>
      entry.bundleName === bundleName &&
      posix.basename(entry.path) === name &&
      stored.exists(entry),
  );
}
