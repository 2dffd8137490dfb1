import { once } from 'node:events';
import { join } from 'node:path';
import PouchDB from 'pouchdb-node';
import { chunked } from '../support.js';

/** It gets this share of each workload, or a run would take many minutes. */
export const share = 0.1;

const batchOf = (pairs) => pairs.map(([_id, value]) => ({ _id, value }));

async function openPouch(dir, name) {
  const db = new PouchDB(join(dir, name));
  await db.info();
  return db;
}

export async function open(dir) {
  const db = await openPouch(dir, 'a');
  return {
    put: (_id, value) => db.put({ _id, value }),
    batchOf,
    putBatch: (docs) => db.bulkDocs(docs),
    get: async (key) => (await db.get(key)).value,
    scan: async (prefix) =>
      (await db.allDocs({ startkey: prefix, endkey: `${prefix}\uffff`, include_docs: true })).rows,
    close: () => db.close(),
  };
}

export async function openFilledAndEmpty(dir, pairs) {
  const [a, b] = [await openPouch(dir, 'a'), await openPouch(dir, 'b')];
  for (const chunk of chunked(pairs, 1000)) await a.bulkDocs(batchOf(chunk));
  return {
    catchUp: () => b.replicate.from(a, { batch_size: 1000 }),
    count: async () => (await b.info()).doc_count,
    close: () => Promise.all([a.close(), b.close()]),
  };
}

export async function openLinked(dir, onArrival) {
  const [a, b] = [await openPouch(dir, 'a'), await openPouch(dir, 'b')];
  const changes = b.changes({ live: true, since: 'now' }).on('change', onArrival);
  const replication = a.replicate.to(b, { live: true });
  await once(replication, 'paused');
  return {
    put: (_id, value) => a.put({ _id, value }),
    async close() {
      changes.cancel();
      replication.cancel();
      await replication;
      await Promise.all([a.close(), b.close()]);
    },
  };
}
