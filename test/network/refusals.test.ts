import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { Activity } from '../../src/base/activity.js';
import { Signal } from '../../src/base/signal.js';
import { realScheduler } from '../../src/base/time.js';
import { formatAddress, parseAddress } from '../../src/network/host-port.js';
import { PROTOCOL_VERSION, randomId, respond } from '../../src/network/handshake.js';
import { MAX_FRAME_BYTES } from '../../src/network/link.js';
import { Network } from '../../src/network/network.js';
import { tempDir } from '../support/temp.js';
import { linkedNames, linkedWith, nextHint, startDevices, until } from './support.js';

const token = 'a secret of the test';
const greeting = { protocol: PROTOCOL_VERSION, station: randomId(), nonce: randomId() };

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

/** A client that has been sent the challenge. */
async function challenged(address) {
  const ws = webSocketTo(address);
  await once(ws, 'message');
  return ws;
}

/** A client that has proved the secret, and does nothing more by itself. */
function admitted(address, options = {}) {
  const ws = webSocketTo(address, options);
  return new Promise((resolve, fail) => {
    ws.once('upgrade', ({ socket }) => {
      const own = { station: randomId(), secret: token, succeed: () => resolve(ws), fail };
      ws.once('open', () => respond({ ...own, ws, socket }, () => {}));
    });
  });
}

const sending = (open, data, options?) => async (address) => {
  const ws = await open(address);
  ws.send(Buffer.isBuffer(data) || typeof data === 'string' ? data : JSON.stringify(data), options);
  return ws;
};

const describing = (info) =>
  sending(admitted, { type: 'devices', devices: [{ ...GUEST, info: { ...GUEST.info, ...info } }] });

const writing = (text) => (address) => {
  const socket = socketTo(address);
  socket.write(text);
  return socket;
};

async function listening(server) {
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return `127.0.0.1:${server.address().port}`;
}

describe('a listening emulator', () => {
  it.each([
    ['a wrong proof', 'secret', sending(challenged, { ...greeting, proof: 'f'.repeat(64) })],
    ['no proof', 'secret', sending(challenged, greeting)],
    ['another version', 'version', sending(challenged, { ...greeting, protocol: 99 })],
    ['a browser page', 'browser', (at) => webSocketTo(at, { origin: 'http://localhost' })],
    ['plain HTTP', 'malformed', writing('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n')],
    ['bytes that are not HTTP', 'malformed', writing('\x16\x03\x01 hello')],
    ['a greeting that is not JSON', 'malformed', sending(challenged, '{')],
    ['a frame in place of a greeting', 'malformed', sending(challenged, Buffer.alloc(8))],
    ['a large greeting', 'oversized', sending(challenged, ' '.repeat(2000))],
    ['a greeting without end', 'oversized', sending(challenged, ' '.repeat(2000), { fin: false })],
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

  it('never sends the secret, and refuses a listener that only repeats its proof', async () => {
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    const heard = [];
    server.on('connection', (ws) => {
      ws.send(JSON.stringify(greeting));
      ws.on('message', (data) => {
        heard.push(String(data));
        ws.send(String(data));
      });
    });
    const { eventsOf } = await startDevices(['tv'], { peers: [await listening(server)], token });
    expect(eventsOf('hint')[0].id).toBe('peer-refused-secret');
    expect(heard[0]).toContain('proof');
    expect(heard.join()).not.toContain(token);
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
    ['after', webSocketTo],
  ])('%s the upgrade ends a connection', async (_, visit) => {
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

describe('a peer on protocol 1', () => {
  const old = { ...greeting, protocol: 1, proof: 'f'.repeat(64) };
  const hint = {
    id: 'peer-refused-version',
    message: expect.stringMatching(/protocol version 1, .* Upgrade arkdata-emulator on that side/),
  };

  it('is refused when it dials, and is told why', async () => {
    const { emulator, eventsOf } = await startDevices(['phone'], { listen: 0, token });
    const [reply] = await once(await sending(challenged, old)(emulator.address), 'message');
    expect(JSON.parse(reply).refused).toContain('protocol version 1');
    expect(eventsOf('hint')).toMatchObject([hint]);
  });

  it('is named when it dials and then refuses', async () => {
    const { emulator } = await startDevices(['phone'], { listen: 0, token });
    const heard = nextHint(emulator);
    await sending(challenged, { protocol: 1, refused: 'for reasons of its own' })(emulator.address);
    expect(await heard).toMatchObject(hint);
  });

  it('is refused when it is dialled', async () => {
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    server.on('connection', (ws) => ws.send(JSON.stringify(old)));
    const { eventsOf } = await startDevices(['phone'], { peers: [await listening(server)], token });
    expect(eventsOf('hint')).toMatchObject([hint]);
  });
});
