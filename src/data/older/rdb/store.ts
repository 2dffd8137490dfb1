import type { Device } from '../../../device/device.js';
import { asyncCall } from '../../../platform/calls.js';
import { ConflictResolution } from '../../relational/api/enums.js';
import type { RdbStore } from '../../relational/api/rdb-store.js';
import type { ResultSet } from '../../relational/api/result-set.js';
import { type Method, methodOf, splitCallback, throwingWithoutCode } from '../forward.js';
import { callAsOlder } from './conventions.js';
import { withRdbPredicates } from './predicates.js';
import { olderResultSet } from './result-set.js';

const WRITES = ['insert', 'update', 'delete', 'executeSql'];
const DISTRIBUTED = ['setDistributedTables', 'obtainDistributedTableName', 'sync'];
const QUERIES = ['query', 'querySql', 'queryByStep'];

/** The older face of a store. */
export function olderStore(device: Device, store: RdbStore): object {
  const call = (name: string, args: unknown[], result?: (value: unknown) => unknown): unknown =>
    callAsOlder(device, methodOf(store, name), withRdbPredicates(args), result);

  const methods: Record<string, Method> = {
    on: methodOf(store, 'on'),
    off: methodOf(store, 'off'),
    batchInsert(...args) {
      const isEmpty = Array.isArray(args[1]) && args[1].length === 0;
      return isEmpty
        ? asyncCall(device, 'batchInsert', args, () => () => 0)
        : call('batchInsert', args);
    },
    // A device has the rest without declaring them.
    getVersion: () => store.version,
    setVersion: (version) => void store.executeSync(`PRAGMA user_version = ${Number(version) | 0}`),
    replace(...args) {
      const [[table, row], callback] = splitCallback(args);
      return call('insert', [table, row, ConflictResolution.ON_CONFLICT_REPLACE, ...callback]);
    },
    count(...args) {
      const [[predicates], callback] = splitCallback(args);
      return call('query', [predicates, [], ...callback], (rows) => {
        const { rowCount } = rows as ResultSet;
        (rows as ResultSet).close();
        return rowCount;
      });
    },
  };
  for (const name of [...WRITES, ...DISTRIBUTED]) methods[name] = (...args) => call(name, args);
  for (const name of QUERIES) methods[name] = (...args) => call(name, args, olderResultSet);
  for (const name of ['beginTransaction', 'commit', 'rollBack']) {
    methods[name] = () => throwingWithoutCode(methodOf(store, name));
  }
  // The older module cannot close a store.
  return { ...methods, isOpen: true };
}
