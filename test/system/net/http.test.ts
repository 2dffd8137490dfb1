import { ROOT, startNode } from '../../support/project.js';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startSource } from '../../project/support.js';
import { startPhone } from '../support.js';

const URL = 'https://notes.invalid/a';
const never = () => new Promise(() => {});

async function start(fetch, options = {}) {
  const started = await startPhone({ fetch, hints: 'silent', ...options });
  const { http, connection } = started.phone.require('@kit.NetworkKit');
  const request = (...args) => http.createHttp().request(...args);
  return { ...started, http, connection, request };
}

/** What the handler was given for a request with these options. */
async function sent(options, url = URL) {
  let seen;
  const { request, eventsOf } = await start(
    (...args) => ((seen = new Request(...args)), new Response()),
  );
  await request(url, options);
  return Object.assign(seen, { hints: eventsOf('hint').map(({ id }) => id) });
}

describe('a request', () => {
  it('fails without a handler, and its hint keeps the query to itself', async () => {
    const { request } = await start(undefined);
    const error = await request(`${URL}?token=secret`).catch((error) => error);
    expect([error.code, error.hint]).toEqual([2300006, expect.stringContaining('--internet')]);
    expect(error.hint).not.toContain('secret');
  });

  it.each([
    ['tea', undefined, 'tea', 'application/x-www-form-urlencoded'],
    [{ a: 1 }, {}, '{"a":1}', 'application/json'],
    [new Uint8Array([104, 105]).buffer, { 'Content-Type': 'x/y' }, 'hi', 'x/y'],
  ])('sends the body %j', async (extraData, header, body, type) => {
    const request = await sent({ method: 'POST', extraData, header });
    expect([await request.text(), request.headers.get('content-type')]).toEqual([body, type]);
  });

  it('sends a form', async () => {
    const multiFormDataList = [
      { name: 'title', contentType: 'text/plain', data: 'Seeds' },
      { name: 'list', contentType: 'text/csv', data: 'basil', remoteFileName: 'a.csv' },
    ];
    const header = { 'content-type': 'multipart/form-data' };
    const form = await (await sent({ method: 'POST', header, multiFormDataList })).formData();
    const file = form.get('list');
    expect([form.get('title'), file.name, await file.text()]).toEqual(['Seeds', 'a.csv', 'basil']);
  });

  it('puts only the strings of extraData in the query of a GET', async () => {
    const { url, hints } = await sent({ extraData: { q: 'a b', page: 2 } }, `${URL}?x=1`);
    expect([url, hints]).toEqual([`${URL}?x=1&q=a%20b`, ['http-parameter-dropped']]);
    expect((await sent({ queryParams: { n: [1, 2] } })).url).toBe(`${URL}?n=1&n=2`);
  });

  it.each([
    ['{"a":1}', 'application/json', undefined, '{"a":1}', 0],
    ['{"a":1}', 'text/plain', 1, { a: 1 }, 1],
    ['{"a":', 'text/plain', 1, '{"a":', 0],
    ['A', 'image/png', undefined, new Uint8Array([65]).buffer, 2],
    ['A', 'text/plain', 2, new Uint8Array([65]).buffer, 2],
  ])('reads %s of the type %s', async (body, type, expectDataType, result, resultType) => {
    const { request } = await start(
      () => new Response(body, { headers: { 'content-type': type } }),
    );
    // As libraries say that there is no limit.
    const limits = { maxLimit: -1, readTimeout: 0, connectTimeout: -1 };
    expect(await request(URL, { expectDataType, ...limits })).toMatchObject({ result, resultType });
  });

  it('tells of the headers first, and takes any status as an answer', async () => {
    const headers = { 'X-Id': '7', 'set-cookie': 'id=1; Path=/a' };
    const { http, emulator } = await start(() => new Response('no', { status: 404, headers }));
    const [client, told] = [http.createHttp(), []];
    client.once('headersReceive', (header) => told.push(header['x-id']));
    client.request(URL, (error, { responseCode, header, cookies }) =>
      told.push(error, responseCode, header['set-cookie'], cookies),
    );
    await emulator.settled();
    await client.request(URL);
    expect(told).toEqual([
      '7',
      undefined,
      404,
      ['id=1; Path=/a'],
      'notes.invalid\tFALSE\t/a\tFALSE\t0\tid\t1',
    ]);
  });

  it('streams from a real server through the real fetch', async () => {
    const server = createServer((_, response) => response.end('seeds')).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close().closeAllConnections());
    await once(server, 'listening');
    const { http } = await start(fetch);
    const [client, told] = [http.createHttp(), []];
    client.on('dataReceive', (bytes) => told.push(Buffer.from(bytes).toString()));
    client.on('dataEnd', () => told.push('end'));
    told.push(await client.requestInStream(`http://127.0.0.1:${server.address().port}/`));
    expect(told).toEqual(['seeds', 'end', 200]);
  });

  it.each([
    [2300028, never, URL, { readTimeout: 5 }],
    [2300028, never, URL, { connectTimeout: 5 }],
    [2300023, () => new Response('four'), URL, { maxLimit: 3 }],
    [2300007, () => Promise.reject(new Error('down')), URL, {}],
    [2300999, () => 'text', URL, {}],
    [2300001, never, 'ftp://notes.invalid/', {}],
    [2300003, never, '/notes', {}],
    [401, never, 7, {}],
  ])('fails with %i', async (code, handler, url, options) => {
    const { request } = await start(handler);
    await expect(request(url, options)).rejects.toMatchObject({ code });
  });

  it('ends when its client is destroyed or the device goes offline, and tells the handler', async () => {
    const signals = [];
    const { http, request, phone } = await start(
      (_, { signal }) => (signals.push(signal), never()),
    );
    const client = http.createHttp();
    const codes = [client.request(URL), request(URL)].map((call) => call.catch(({ code }) => code));
    client.destroy();
    await phone.goOffline();
    expect(await Promise.all(codes)).toEqual([2300023, 2300056]);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
    await expect(request(URL)).rejects.toMatchObject({ code: 2300006 });
  });

  it('needs its permission', async () => {
    const { phone } = await startSource('', {}, { fetch: never });
    const { http, connection } = phone.require('@kit.NetworkKit');
    await expect(http.createHttp().request(URL)).rejects.toMatchObject({ code: 201 });
    await expect(connection.hasDefaultNet()).rejects.toMatchObject({ code: 201 });
  });

  it('holds simulated time for a slow handler, but not for one that never answers', async () => {
    const slow = () => new Promise((resolve) => setTimeout(resolve, 20, new Response('late')));
    const handler = (url) => (url.endsWith('/a') ? slow() : never());
    const { request, emulator } = await start(handler, { simulate: true });
    const told = [];
    request(URL, { readTimeout: 60_000 }, (_, response) => told.push(response.result));
    request(`${URL}/b`, { readTimeout: 50 }, (error) => told.push(error.code));
    await emulator.settled();
    expect(told).toEqual(['late', 2300028]);
  });
});

it('follows the network of the device', async () => {
  const { connection, phone, emulator } = await start(never);
  const [net, told] = [connection.createNetConnection(), []];
  net.register(() => {});
  for (const type of ['netAvailable', 'netLost']) net.on(type, () => told.push(type));
  expect(connection.getNetCapabilitiesSync(connection.getDefaultNetSync()).networkCap).toContain(
    16,
  );
  await phone.goOffline();
  expect([await connection.hasDefaultNet(), await connection.getDefaultNet()]).toEqual([
    false,
    { netId: 0 },
  ]);
  await phone.goOnline();
  await emulator.settled();
  await net.unregister();
  await phone.goOffline();
  await emulator.settled();
  expect(told).toEqual(['netAvailable', 'netLost', 'netAvailable']);
});

it("passes the outbox example's own test", async () => {
  const args = ['--test', '--test-reporter', 'tap', 'examples/outbox/tests/outbox.test.mjs'];
  const { status, stdout } = await startNode(ROOT, args).exited;
  expect([stdout, status]).toEqual([expect.stringContaining('# pass 1'), 0]);
});
