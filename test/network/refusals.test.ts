import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { connect, createServer } from 'node:net';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { Activity } from '../../src/base/activity.js';
import { Signal } from '../../src/base/signal.js';
import { realScheduler } from '../../src/base/time.js';
import { formatAddress, parseAddress } from '../../src/network/host-port.js';
import {
  greetingOf,
  randomId,
  secureAsDialer,
  secureAsListener,
} from '../../src/network/handshake.js';
import { MAX_FRAME_BYTES } from '../../src/network/link.js';
import { Network } from '../../src/network/network.js';
import { tempDir } from '../support/temp.js';
import { linkedNames, linkedWith, nextHint, startDevices, until } from './support.js';

const token = 'a secret of the test';
const greeting = greetingOf({ station: randomId() });

const GUEST = {
  info: {
    name: 'guest',
    type: 'tv',
    securityLevel: 4,
    uuid: '0'.repeat(32),
    networkId: '0'.repeat(64),
  },
  running: true,
  online: true,
  paired: true,
  bindings: [],
  apart: [],
  collaborators: [],
};

const closing = (socket) => new Promise((resolve) => socket.on('close', resolve));

function webSocketTo(address, options = {}) {
  const ws = new WebSocket(`ws://${address}`, options).on('error', () => {});
  onTestFinished(() => ws.terminate());
  return ws;
}

function socketTo(address) {
  const socket = connect(parseAddress(address)).on('error', () => {});
  onTestFinished(() => void socket.destroy());
  return socket.resume();
}

const secured = (address, secret = token) =>
  secureAsDialer(socketTo(address), secret).on('error', () => {});

const dialling = (address, options = {}) =>
  webSocketTo(address, { headers: greeting, createConnection: () => secured(address), ...options });

/** A client that has proved the secret, and does nothing more by itself. */
async function admitted(address, options = {}) {
  const ws = dialling(address, options);
  await once(ws, 'open');
  return ws;
}

const sending = (open, data, options?) => async (address) => {
  const ws = await open(address);
  ws.send(Buffer.isBuffer(data) || typeof data === 'string' ? data : JSON.stringify(data), options);
  return ws;
};

const describing = (info) =>
  sending(admitted, { type: 'devices', devices: [{ ...GUEST, info: { ...GUEST.info, ...info } }] });

const writing = (open, text) => (address) => {
  const socket = open(address).resume();
  socket.write(text);
  return socket;
};

const greetingWith = (headers) => (at) => dialling(at, { headers: { ...greeting, ...headers } });

async function listening(server) {
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return `127.0.0.1:${server.address().port}`;
}

describe('a listening emulator', () => {
  it.each([
    ['a wrong secret', 'secret', (at) => secured(at, 'another').resume()],
    ['another version', 'version', greetingWith({ 'arkdata-protocol': '99' })],
    ['a browser page', 'version', (at) => webSocketTo(at, { origin: 'http://localhost' })],
    ['a release that does not encrypt', 'version', webSocketTo],
    ['bytes that are not TLS', 'malformed', writing(socketTo, '\x16\x03\x01\0\x04\x63\0\0\0')],
    ['plain HTTP within TLS', 'malformed', writing(secured, 'GET / HTTP/1.1\r\nHost: a\r\n\r\n')],
    ['a station that is none', 'malformed', greetingWith({ 'arkdata-station': '../x' })],
    ['a frame over the limit', 'oversized', sending(admitted, Buffer.alloc(MAX_FRAME_BYTES + 5))],
    ['a frame without a channel', 'malformed', sending(admitted, Buffer.alloc(2))],
    ['text that is not UTF-8', 'malformed', sending(admitted, Buffer.of(255), { binary: false })],
    ['an unknown message', 'malformed', sending(admitted, { type: 'shout', channel: 1 })],
    ['a name with control characters', 'malformed', describing({ name: '\x1b[2J' })],
    ['an impossible level', 'malformed', describing({ securityLevel: 9 })],
    ['a uuid that is none', 'malformed', describing({ uuid: '../x' })],
  ])('refuses %s, says why and carries on', async (_, kind, visit) => {
    const { emulator, phone } = await startDevices(['phone', 'watch'], { listen: 0, token });
    const hint = nextHint(emulator);
    await closing(await visit(emulator.address));
    expect(await hint).toMatchObject({
      id: `peer-refused-${kind}`,
      message: expect.stringMatching(/^Refused a connection from 127\.0\.0\.1: it /),
    });
    await startDevices(['tv'], { peers: [emulator.address], token });
    expect(linkedNames(phone)).toEqual(['tv', 'watch']);
  });

  it('gives no link to a peer that speaks for a device which is not its own', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch'], { listen: 0, token });
    const [from, to] = [...emulator.host.network.directory.members.keys()].sort();
    const ws = await admitted(emulator.address);
    const answer = new Promise((resolve) => {
      ws.on('message', (data) => {
        if (JSON.parse(data).channel) resolve(JSON.parse(data));
      });
    });
    ws.send(JSON.stringify({ type: 'open', channel: 3, from, to }));
    expect(await answer).toMatchObject({ type: 'close', channel: 3 });
    expect([linkedNames(phone), linkedNames(watch)]).toEqual([['watch'], ['phone']]);
    ws.terminate();
  });

  it('survives any run of damaged messages', async () => {
    const { emulator, phone } = await startDevices(['phone', 'watch'], { listen: 0, token });
    const [own] = emulator.host.network.directory.members.keys();
    const damaged = (...good) =>
      fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...good) }, fc.jsonValue());
    const control = fc.record({
      type: damaged('devices', 'open', 'accept', 'close', 'echo', 'echoed'),
      devices: damaged([], [GUEST], [GUEST, GUEST], [{ ...GUEST, apart: [own] }]),
      channel: damaged(1, 2, 3, 2 ** 32 + 1),
      from: damaged(GUEST.info.uuid, own),
      to: damaged(own, GUEST.info.uuid),
      reason: damaged('a reason'),
    });
    const message = fc.oneof(
      { weight: 5, arbitrary: control.map(JSON.stringify) },
      fc.uint8Array(),
    );
    const property = fc.asyncProperty(fc.array(message, { maxLength: 12 }), async (messages) => {
      const ws = await admitted(emulator.address);
      for (const data of messages) ws.send(data);
      ws.close();
      await closing(ws);
      await linkedWith(phone, ['watch']);
    });
    await fc.assert(property, { seed: 4, numRuns: 150 });
    await emulator.settled();
  });
});

describe('a dialling emulator', () => {
  it('is told on both sides that the tokens differ', async () => {
    const near = await startDevices(['phone'], { listen: 0, token });
    const far = await startDevices(['tv'], { peers: [near.emulator.address], token: 'another' });
    expect(linkedNames(far.tv)).toEqual([]);
    expect(near.eventsOf('hint')[0].id).toBe('peer-refused-secret');
    expect(far.eventsOf('hint')[0].message).toMatch(/same token/);
  });

  it('sends nothing readable, and neither does its peer', async () => {
    const near = await startDevices(['nearby-phone'], { listen: 0, token });
    const seen = [];
    const relay = createServer((down) => {
      const up = socketTo(near.emulator.address);
      for (const side of [up, down])
        side.on('data', (data) => seen.push(data)).on('error', () => {});
      down.pipe(up).pipe(down);
    });
    const peers = [await listening(relay.listen(0, '127.0.0.1'))];
    const { tv } = await startDevices(['tv'], { peers, token });
    expect(linkedNames(tv)).toEqual(['nearby-phone']);
    expect(Buffer.concat(seen).toString('latin1')).not.toMatch(/nearby-phone|websocket|a secret/i);
  });

  it('refuses a listener with another secret, and one that does not encrypt', async () => {
    const stranger = createServer((socket) => secureAsListener(socket, 'x').on('error', () => {}));
    const older = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    const peers = await Promise.all([stranger.listen(0, '127.0.0.1'), older].map(listening));
    const { eventsOf } = await startDevices(['tv'], { peers, token });
    const ids = eventsOf('hint').map(({ id }) => id);
    expect(ids.sort()).toEqual(['peer-refused-secret', 'peer-refused-version']);
  });

  it('names the side to upgrade when a later release turns it away', async () => {
    const http = createHttpServer((_, response) =>
      response.writeHead(400, { 'arkdata-protocol': 99 }).end(),
    );
    const later = createServer((socket) =>
      http.emit('connection', secureAsListener(socket, token)),
    );
    const peers = [await listening(later.listen(0, '127.0.0.1'))];
    const { eventsOf } = await startDevices(['tv'], { peers, token });
    expect(eventsOf('hint')[0].message).toMatch(/protocol version 99, .* on this side/);
  });
});

describe('silence', () => {
  /** A network that loses patience quickly, and a way to wait for what it reports. */
  function startNetwork(options) {
    const reports = [];
    const reported = new Signal();
    const network = new Network({
      dataDir: tempDir(),
      seed: 1,
      activity: new Activity(),
      scheduler: realScheduler,
      token,
      report: (id, message) => reported.emit(reports.push(`${id}: ${message}`)),
      ...options,
    });
    onTestFinished(() => network.close());
    return { network, report: () => until(reported, () => reports.length).then(() => reports[0]) };
  }

  it.each([
    ['before', socketTo],
    ['after', (address) => secured(address).resume()],
  ])('%s the TLS handshake ends a connection', async (_, visit) => {
    const timing = { handshakeMs: 50, silenceMs: 60_000 };
    const { network, report } = startNetwork({ listen: parseAddress(0), timing });
    await network.listen();
    await closing(visit(formatAddress(network.address)));
    expect(await report()).toMatch(/^peer-refused-silent: .* no secret within 50 ms/);
  });

  it('from a listener does not hold up the start', async () => {
    const server = createServer((socket) => socket.on('error', () => {}).resume());
    const peers = [parseAddress(await listening(server.listen(0, '127.0.0.1')))];
    const { network, report } = startNetwork({ peers, timing: { handshakeMs: 50, silenceMs: 50 } });
    await network.steady();
    expect(await report()).toMatch(/^peer-refused-silent: .* did not answer/);
  });

  it('in answer to pings marks the devices of a peer as gone', async () => {
    const timing = { handshakeMs: 60_000, silenceMs: 90 };
    const { network, report } = startNetwork({ listen: parseAddress(0), timing });
    await network.listen();
    const ws = await admitted(formatAddress(network.address), { autoPong: false });
    ws.send(JSON.stringify({ type: 'devices', devices: [GUEST] }));
    expect(await report()).toMatch(/^peer-refused-silent: .* has not answered/);
    expect(network.directory.all()).toMatchObject([{ info: { name: 'guest' }, running: false }]);
  });
});
