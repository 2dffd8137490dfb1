import { join } from 'node:path';
import { ClassicLevel } from 'classic-level';
import { linked } from '../linked.js';
import { inTempDir } from '../support.js';

async function openLevel(dir) {
  const db = new ClassicLevel(dir);
  await db.open();
  return db;
}

export async function open(dir) {
  const db = await openLevel(dir);
  return {
    put: (key, value) => db.put(key, value),
    batchOf: (pairs) => pairs.map(([key, value]) => ({ type: 'put', key, value })),
    putBatch: (batch) => db.batch(batch),
    get: (key) => db.get(key),
    scan: (prefix) => db.iterator({ gte: prefix, lt: `${prefix}\uffff` }).all(),
    close: () => db.close(),
  };
}

export const openLinked = linked(open);

/** The floor for a test: two databases are opened, written, closed and removed. */
export const twoDeviceTest = () =>
  inTempDir(async (dir) => {
    const databases = [await openLevel(join(dir, 'a')), await openLevel(join(dir, 'b'))];
    for (const db of databases) await db.put('key', 'value');
    await Promise.all(databases.map((db) => db.close()));
  });
