import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { group, openStore } from '../data/kv/sync/support.js';

/** Makes the page's calls without a browser. A failure rejects with its status, message and hint. */
export function clientOf(url) {
  const call = async (method, request = {}) => {
    const address = new URL(url);
    address.pathname = `/api/${method}`;
    const response = await fetch(address, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(request),
    });
    const body = await response.json();
    if (response.ok) return body;
    throw Object.assign(new Error(body.message), { status: response.status, hint: body.hint });
  };
  const look = () => call('watch', { digest: '', version: 0 });
  /** Resolves to the first overview that `accepts`. */
  const until = async (accepts) => {
    let update = await look();
    while (!accepts(update.overview)) update = await call('watch', update.position);
    return update.overview;
  };
  /** The calls that concern one source, once there is one of this name. */
  const source = async (name = 'notes') => {
    const named = ({ sources }) => sources.find((other) => other.name === name);
    const { id } = named(await until(named));
    const on = (method, defaults) => (request) =>
      call(method, { source: id, ...defaults, ...request });
    const filter = { search: '', onlyDiffering: false };
    return {
      entries: on('entries', { ...filter, offset: 0 }),
      count: on('count', filter),
      value: on('value', { device: 'a' }),
      put: on('put', { device: 'a', type: 'string' }),
      delete: on('delete', { device: 'a' }),
      sync: on('sync', { device: 'a', mode: 'push-pull' }),
      sql: on('sql', { device: 'a' }),
      table: on('table', { device: 'a', table: '', offset: 0 }),
    };
  };
  const timeline = async (kind) =>
    (await look()).items.filter(({ what }) => what.kind === kind).map(({ what }) => what);
  return { call, look, until, source, timeline };
}

/** As `group`, with an inspector. */
export async function inspected(each, options) {
  const started = await group(each, options);
  const inspector = await started.emulator.inspect();
  return { ...started, inspector, url: inspector.url, ...clientOf(inspector.url) };
}

export const addressIn = (output) => /http:\/\/\S+/.exec(output)[0];

/** Puts `key-000000` and so on, each with `word` and its number as its value. */
export async function fill(store, count, word = 'value') {
  for (let start = 0; start < count; start += 10_000) {
    const batch = Array.from({ length: Math.min(10_000, count - start) }, (_, index) => ({
      key: `key-${String(start + index).padStart(6, '0')}`,
      value: { type: 0, value: `${word} ${start + index}` },
    }));
    await store.putBatch(batch);
  }
}

/** Spoils the middle of an open store's table, so that a scan fails on its way. */
export async function damageRows(emulator, device) {
  // LevelDB turns its log into a table when it is next opened.
  await device.restart();
  await openStore(device);
  const folder = join(emulator.dataDir, 'devices', device.name, 'kv');
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!name.endsWith('.ldb')) continue;
    const bytes = readFileSync(join(folder, name));
    const middle = bytes.length >> 1;
    writeFileSync(join(folder, name), bytes.fill(7, middle, middle + 5000), { flag: 'r+' });
  }
}
