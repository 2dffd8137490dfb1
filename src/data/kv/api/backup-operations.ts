import { isRecord } from '../../../base/guards.js';
import { compareUtf8 } from '../../../base/text.js';
import type { AppPath } from '../engine/address.js';
import { AUTOMATIC_BACKUP } from '../engine/backup-folder.js';
import * as backups from '../engine/backups.js';
import type { OpenStore } from '../engine/open-store.js';
import { nonEmptyArgument } from './arguments.js';
import { toExError } from './errors.js';
import type { Operation } from './handle.js';
import { stringArgument, stringListArgument, wrongArgument } from './query-arguments.js';
import { withoutArguments } from './write-operations.js';

const STATUSES: Record<backups.Removal, number> = {
  removed: 0,
  failed: 27459584,
  reserved: 27459585,
  absent: 27459591,
};

export const backup: Operation<void> = ({ store, app }, [file]) => {
  const name = nonEmptyArgument('The name', file);
  if (name === AUTOMATIC_BACKUP) throw wrongArgument('The name', `other than ${name}`, file);
  return () => backups.backUp(store, app.databaseDir, name);
};

export const restore: Operation<void> = ({ store, app }, [file]) => {
  const name = stringArgument('The name', file);
  return () => backups.restore(store, app.databaseDir, name);
};

export const deleteBackup: Operation<[string, number][]> = ({ store, app }, [files]) => {
  const names = [...new Set(stringListArgument('The names', files))].sort(compareUtf8);
  return () =>
    names.map((name) => [name, STATUSES[backups.deleteBackup(store, app.databaseDir, name)]]);
};

export const backupEx = withConfig(backups.backUp);

export const restoreEx = withConfig(backups.restore);

export const deleteBackupEx = withConfig(backups.deleteBackup);

export const rekey = withoutArguments('rekey', ({ store }) => backups.rekey(store));

function withConfig(
  work: (store: OpenStore, base: AppPath, name: string) => unknown,
): Operation<void> {
  return ({ store, app }, [config]) => {
    try {
      if (!isRecord(config)) throw wrongArgument('The config', '{ fileName, filePath }', config);
      const name = stringArgument('fileName', config.fileName ?? '');
      if (name.includes('/')) throw wrongArgument('fileName', 'a name without /', name);
      const base = { ...app.databaseDir, path: stringArgument('filePath', config.filePath ?? '') };
      return async () => void (await work(store, base, name));
    } catch (error) {
      throw toExError(error);
    }
  };
}
