import { open as openLmdb } from 'lmdb';

export function open(dir) {
  // Like LevelDB's default: a write survives the process, and is not flushed to the disk.
  const db = openLmdb({ path: dir, encoding: 'string', noSync: true });
  return {
    put: (key, value) => db.put(key, value),
    batchOf: (pairs) => pairs,
    putBatch: (pairs) => db.batch(() => pairs.forEach(([key, value]) => db.put(key, value))),
    get: (key) => db.get(key),
    scan: (prefix) => [...db.getRange({ start: prefix, end: `${prefix}\uffff` })],
    close: () => db.close(),
  };
}
