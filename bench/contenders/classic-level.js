import { once } from 'node:events';
import { join } from 'node:path';
import { ClassicLevel } from 'classic-level';
import { WebSocket, WebSocketServer } from 'ws';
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

/** The floor for any durable sync over WebSockets: a write, one message, a write. */
export async function openLinked(dir, onArrival) {
  const [a, b] = [await openLevel(join(dir, 'a')), await openLevel(join(dir, 'b'))];
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket) => {
    socket.on('message', (data) => b.put(...data.toString().split('\0')).then(onArrival));
  });
  await once(server, 'listening');
  const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
  await once(client, 'open');
  return {
    put: (key, value) => a.put(key, value).then(() => client.send(`${key}\0${value}`)),
    async close() {
      client.close();
      server.close();
      await Promise.all([a.close(), b.close()]);
    },
  };
}

/** The floor for a test: two databases are opened, written, closed and removed. */
export const twoDeviceTest = () =>
  inTempDir(async (dir) => {
    const databases = [await openLevel(join(dir, 'a')), await openLevel(join(dir, 'b'))];
    for (const db of databases) await db.put('key', 'value');
    await Promise.all(databases.map((db) => db.close()));
  });
