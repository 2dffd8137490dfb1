import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { createEmulator } from 'arkdata-emulator';

const project = fileURLToPath(new URL('..', import.meta.url));

test('a note written offline survives a restart, and is sent later', async (t) => {
  const notes = [];
  async function fetch(url, init) {
    const request = new Request(url, init);
    const text = await request.text();
    if (url.endsWith('/login') && text === 'sesame') return new Response('token-1');
    if (request.headers.get('authorization') !== 'Bearer token-1') {
      return new Response(null, { status: 401 });
    }
    notes.push(text);
    return new Response('saved');
  }
  const emulator = await createEmulator({ project, fetch, hints: 'silent' });
  t.after(() => emulator.close());
  const phone = await emulator.addDevice({ name: 'phone' });
  await phone.launch();

  await phone.screen.type({ placeholder: 'Password' }, 'sesame');
  await phone.screen.tap('Log in');

  await phone.goOffline();
  await phone.screen.type({ placeholder: 'Note' }, 'Buy basil');
  await phone.screen.tap('Send');
  await phone.restart();
  await phone.launch();
  assert.ok(phone.screen.find('1 waiting'));
  assert.deepEqual(notes, []);

  await phone.goOnline();
  await emulator.settled();
  assert.ok(phone.screen.find('0 waiting'));
  assert.deepEqual(notes, ['Buy basil']);
});
