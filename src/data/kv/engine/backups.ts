// Each of these runs alone in the store's call queue, since it looks at files before it acts.
import { existsSync } from 'node:fs';
import { isFolder } from '../../../base/files.js';
import { quote } from '../../../base/text.js';
import { removeBackup } from '../../../replica/storage/backup-file.js';
import { StorageError } from '../../../replica/storage-error.js';
import type { AppPath } from './address.js';
import { AUTOMATIC_BACKUP, BackupFolder } from './backup-folder.js';
import { kvdbOf } from './catalog.js';
import { KvError } from './kv-error.js';
import type { OpenStore } from './open-store.js';

const MAX_BACKUPS = 5;

export type Removal = 'removed' | 'absent' | 'reserved' | 'failed';

export async function backUp(store: OpenStore, base: AppPath, name: string): Promise<void> {
  const { device, replica, kind } = store.loaded;
  const folder = folderOf(store, base);
  if (name === '' || name === AUTOMATIC_BACKUP) {
    const hint = `A backup needs a name, and ${AUTOMATIC_BACKUP} is the system's.`;
    throw new KvError('invalid', 'bad-backup-name', hint);
  }
  const path = folder.pathOf(name);
  if (path === undefined) {
    const hint = `The backup name ${quote(name)} cannot name a file: it holds a / or is too long.`;
    throw new KvError('refused', 'bad-backup-name', hint);
  }
  const names = folder.names();
  if (names.length >= MAX_BACKUPS && !existsSync(path)) {
    throw new KvError(
      'refused',
      'too-many-backups',
      `${store.name} has ${MAX_BACKUPS} backups, which is the limit: ` +
        `${names.map((other) => quote(other)).join(', ')}. Reuse a name, or call deleteBackup().`,
    );
  }
  if (!isFolder(kvdbOf(device, base))) {
    const hint = `A backup goes below ${quote(`${base.path}/kvdb`)}. Create that folder first.`;
    throw new KvError('invalid', 'bad-backup-path', hint);
  }
  store.refuseInTransaction('A backup');
  await replica.backup({ path, label: kind });
}

/** The empty name means the newest backup. */
export async function restore(store: OpenStore, base: AppPath, name: string): Promise<void> {
  const { replica, kind, settings } = store.loaded;
  const folder = folderOf(store, base);
  const path = name === '' ? folder.newest() : folder.pathOf(name);
  if (path === undefined || !existsSync(path)) {
    const others = folder.names().filter((other) => other !== AUTOMATIC_BACKUP);
    throw new KvError(
      'invalid',
      'no-such-backup',
      `${store.name} has no backup ${name === '' ? '' : `${quote(name)} `}in ${quote(base.path)}.` +
        (others.length > 0 ? ` It has ${others.map((other) => quote(other)).join(', ')}.` : ''),
    );
  }
  if (store.readOnly) throw store.schemaMissing();
  await store.refuseWhileInUse('a restore');
  try {
    await replica.restore({ path, label: kind });
  } catch (error) {
    if (!(error instanceof StorageError) || error.kind === 'io') throw error;
    const isUnreadable = error.kind === 'damaged' || error.kind === 'key-missing';
    const failure = isUnreadable && settings.encrypt ? 'crypt' : 'refused';
    throw new KvError(failure, 'unusable-backup', error.message);
  }
}

export function deleteBackup(store: OpenStore, base: AppPath, name: string): Removal {
  const { device } = store.loaded;
  const path = folderOf(store, base).pathOf(name);
  if (path === undefined || !existsSync(path)) return 'absent';
  if (name === AUTOMATIC_BACKUP) return 'reserved';
  try {
    removeBackup(path, device.keys);
    return 'removed';
  } catch (error) {
    device.hints.report('backup-not-deleted', `${path} cannot be deleted: ${String(error)}`);
    return 'failed';
  }
}

export async function rekey(store: OpenStore): Promise<void> {
  if (!store.loaded.settings.encrypt) {
    const hint = `${store.name} has no key to change, because it was created without encrypt: true.`;
    throw new KvError('crypt', 'not-encrypted', hint);
  }
  await store.refuseWhileInUse('rekey()');
  return store.loaded.replica.rekey();
}

function folderOf({ loaded }: OpenStore, base: AppPath): BackupFolder {
  if (base.path !== '') return new BackupFolder(loaded.device, loaded.address, base);
  throw new KvError('invalid', 'bad-backup-path', "filePath must name a folder of the app's.");
}
