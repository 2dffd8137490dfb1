// Cloud sync is not emulated, but a wrong argument is refused first, as on a device.
import { isRecord } from '../../../../base/guards.js';
import { checkCount, toColumns, toIntIn, toName, toTexts, wrong } from '../arguments.js';
import { conditionsOf, RdbPredicates } from '../rdb-predicates.js';
import { SyncMode } from '../sync-types.js';

type Check = (args: readonly unknown[]) => void;

export const CLOUD_ARGUMENTS: Readonly<Record<string, Check>> = {
  cloudSync(args) {
    checkCount(args, 2, 4);
    const [mode, second, third] = args;
    if (isRecord(mode)) return checkConfig(args);
    checkMode(mode);
    const namesRows = Array.isArray(second) || second instanceof RdbPredicates;
    if (Array.isArray(second)) toTexts('tables', second);
    checkProgress(namesRows ? third : second);
  },
  cloudSyncEx: checkConfig,
  getModifyTime(args) {
    checkCount(args, 3);
    toName('table', args[0]);
    toName('columnName', args[1]);
    const keys = args[2];
    if (!Array.isArray(keys) || keys.length === 0)
      throw wrong('primaryKeys', 'an array that is not empty', keys);
  },
  cleanDirtyData(args) {
    toName('table', args[0]);
    const cursor = args[1];
    if (args.length === 2 && !(typeof cursor === 'number' && cursor > 0))
      throw wrong('cursor', 'a number above 0', cursor);
  },
  lockRow: ([predicates]) => conditionsOf(predicates),
  unlockRow: ([predicates]) => conditionsOf(predicates),
  queryLockedRow([predicates, columns]) {
    conditionsOf(predicates);
    toColumns(columns);
  },
};

function checkConfig([config, progress]: readonly unknown[]): void {
  if (!isRecord(config)) throw wrong('config', 'a CloudSyncConfig', config);
  checkMode(config.mode);
  checkProgress(progress);
}

function checkMode(mode: unknown): void {
  toIntIn('mode', mode, SyncMode.SYNC_MODE_TIME_FIRST, SyncMode.SYNC_MODE_CLOUD_FIRST);
}

function checkProgress(progress: unknown): void {
  if (typeof progress !== 'function') throw wrong('progress', 'a function', progress);
}
