import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { WebSocket, WebSocketServer } from 'ws';

/** The floor for any durable sync over WebSockets: a write, one message, a write. */
export const linked = (open) => async (dir, onArrival) => {
  const openIn = (name) => {
    mkdirSync(join(dir, name));
    return open(join(dir, name));
  };
  const [a, b] = [await openIn('a'), await openIn('b')];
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
};
