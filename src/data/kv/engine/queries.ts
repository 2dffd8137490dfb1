import { compileQuery } from '../storage/query/compile.js';
import { type PacedQuery, queryCount, queryKeys, queryRows } from '../storage/query/run.js';
import type { QuerySpec } from '../storage/query/spec.js';
import type { Row } from '../../../replica/types.js';
import { Cursor } from './cursor.js';
import { KvError } from './kv-error.js';
import type { OpenStore } from './open-store.js';
import { rowSpecFor } from './selection.js';

const MAX_RESULT_SETS = 8;

/** A device refuses writes once its log is this large. Each commit adds at least a page to it. */
const MAX_LOG_BYTES = 200 * 1024 * 1024;
const LOG_PAGE_BYTES = 4096;

/** The rows come with row keys. */
export function selectRows(store: OpenStore, spec: QuerySpec): Promise<Row[]> {
  const query = compileFor(store, spec);
  return store.read((view) => queryRows(view, query));
}

export function countRows(store: OpenStore, spec: QuerySpec): Promise<number> {
  const query = compileFor(store, spec);
  return store.read((view) => queryCount(view, query));
}

export async function openCursor(store: OpenStore, spec: QuerySpec): Promise<Cursor> {
  const query = compileFor(store, spec);
  const free = takePlace(store);
  let snapshot;
  try {
    snapshot = await store.loaded.replica.snapshot();
    return new Cursor(await queryKeys(snapshot, query), snapshot, free);
  } catch (error) {
    free();
    await snapshot?.close();
    throw error;
  }
}

function compileFor(store: OpenStore, spec: QuerySpec): PacedQuery {
  const query = compileQuery(rowSpecFor(store.loaded, spec), store.loaded.replica.schema);
  if (store.readOnly && (query.hasFieldPredicates || query.ordered)) throw store.schemaMissing();
  return { ...query, scheduler: store.loaded.device.scheduler };
}

/** Returns the function that frees the place. */
function takePlace(store: OpenStore): () => void {
  store.refuseInTransaction('getResultSet()');
  if (store.openResultSets >= MAX_RESULT_SETS) {
    const hint = `${store.name} has ${MAX_RESULT_SETS} result sets open, which is the limit. Call closeResultSet() on each one that is done with.`;
    throw new KvError('over-limit', 'too-many-result-sets', hint);
  }
  const { loaded } = store;
  const release = loaded.retain();
  const stopWatching = watchLog(store);
  store.openResultSets++;
  loaded.openResultSets++;
  return () => {
    store.openResultSets--;
    loaded.openResultSets--;
    stopWatching();
    release();
  };
}

/** On a device, an open result set keeps the log from being emptied. Returns the function that stops. */
function watchLog({ loaded, name }: OpenStore): () => void {
  let logged = 0;
  const stop = loaded.replica.wrote.listen(({ approximateSize }) => {
    logged += Math.max(approximateSize, LOG_PAGE_BYTES);
    if (logged <= MAX_LOG_BYTES) return;
    stop();
    loaded.device.hints.report(
      'result-set-left-open',
      `${name} has had a result set open over so many writes that on a device they would fail ` +
        'with 14800047. Call closeResultSet() once the rows are read.',
    );
  });
  return stop;
}
