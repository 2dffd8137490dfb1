import { request } from 'node:http';
import { expect, test } from 'vitest';
import { createHandlers, createUploads } from '../../src/inspector/handlers.js';
import { inspected } from './support.js';

/** Unlike fetch, this can set Host and Origin. It always connects to the inspector under test. */
function ask(url, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const sent = request(url, options, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    });
    sent.on('error', reject).end(body);
  });
}

const callsOf = (emulator) =>
  [createHandlers, createUploads].flatMap((create) => Object.keys(create({ emulator })));
const FILES = ['/image/0', '/download/0'];

const at = (url, path) => Object.assign(new URL(url), { pathname: path });

const post = (url, method, body, headers = {}) =>
  ask(at(url, `/api/${method}`), {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body,
  });

test('serves the page on loopback, under a policy that allows nothing from elsewhere', async () => {
  const { url } = await inspected([]);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{32}$/);
  const { status, headers, text } = await ask(url);
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  const files = [...text.matchAll(/(?:src|href)="(.*?)"/g)].map(([, path]) => new URL(path, url));
  expect(files).toHaveLength(3);
  for (const file of files) expect((await ask(file)).status).toBe(200);
});

test('needs the token for everything', async () => {
  const { url, emulator } = await inspected([]);
  for (const search of ['', `?token=${'0'.repeat(32)}`, `?token=${'é'.repeat(32)}`]) {
    const wrong = Object.assign(new URL(url), { search });
    expect(await ask(wrong)).toMatchObject({ status: 401, text: expect.stringMatching(/printed/) });
    expect((await ask(at(wrong, '/page.js'))).status).toBe(401);
    for (const path of FILES) expect((await ask(at(wrong, path))).status).toBe(401);
    for (const method of callsOf(emulator))
      expect((await post(wrong, method, '{}')).status).toBe(401);
  }
});

test('checks Host and Origin', async () => {
  const { url, emulator } = await inspected([]);
  const statusWith = async (headers) => (await post(url, 'heal', '{}', headers)).status;
  expect(await statusWith({ origin: new URL(url).origin })).toBe(200);
  expect(await statusWith({ host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(200);
  expect(await statusWith({ host: 'site.invalid' })).toBe(403);
  expect(await statusWith({ host: 'localhost.site.invalid' })).toBe(403);
  expect(await statusWith({ origin: 'http://site.invalid' })).toBe(403);
  expect(await statusWith({ origin: 'http://127.0.0.1:1' })).toBe(403);
  expect(await statusWith({ origin: 'null' })).toBe(403);
  for (const headers of [{ host: 'site.invalid' }, { origin: 'http://site.invalid' }]) {
    for (const path of FILES) expect((await ask(at(url, path), { headers })).status).toBe(403);
    for (const method of callsOf(emulator))
      expect((await post(url, method, '{}', headers)).status).toBe(403);
  }
});

test('names what is wrong with a bad request, and goes on serving', async () => {
  const { url, call, look } = await inspected([{}]);
  expect((await ask(at(url, '/package.json'))).status).toBe(404);
  expect((await ask(at(url, '/api/heal'))).status).toBe(404);
  expect((await post(url, 'constructor', '{}')).status).toBe(404);
  expect((await post(url, 'heal', '{}', { 'content-type': 'text/plain' })).status).toBe(415);
  expect((await post(url, 'heal', '{')).status).toBe(400);
  expect((await post(url, 'heal', `${' '.repeat(70_000)}{}`)).status).toBe(413);
  await expect(call('setOnline', { device: 'a', online: 1 })).rejects.toThrow(
    'The field online must be true or false, not the number 1.',
  );
  await expect(call('setOnline', { device: 'x', online: true })).rejects.toThrow('No device');
  await expect(call('value', { source: 'x', device: 'a', row: 'k' })).rejects.toThrow('any more');
  expect((await look()).overview.devices).toMatchObject([{ name: 'a', state: 'online' }]);
});

test('closes with the emulator, also while a page waits for news', async () => {
  const { emulator, inspector, call, look } = await inspected([]);
  const waiting = call('watch', (await look()).position).catch(() => 'dropped');
  await look();
  const starting = emulator.inspect();
  await emulator.close();
  expect(await waiting).toBe('dropped');
  await expect(ask((await starting).url)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
  await inspector.close();
  await expect(emulator.inspect()).rejects.toThrow('The emulator is closed');
});

test('refuses a port that is taken or is none', async () => {
  const { emulator, url } = await inspected([]);
  const port = Number(new URL(url).port);
  await expect(emulator.inspect({ port })).rejects.toThrow(`port ${port}: it is in use`);
  await expect(emulator.inspect({ port: 70_000 })).rejects.toThrow('from 0 to 65535');
});
