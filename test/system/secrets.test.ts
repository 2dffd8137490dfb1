import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { exported, importedInto } from '../dump/support.js';
import { Tag } from '../../src/system/secrets/types.js';
import { startPhone, thrownBy } from './support.js';

const bytes = (text) => new TextEncoder().encode(text);
const map = (fields) =>
  new Map(
    Object.entries(fields).map(([name, value]) => [
      Tag[name],
      typeof value === 'string' ? bytes(value) : value,
    ]),
  );

async function start() {
  const started = await startPhone({ hints: 'silent' });
  const store = () => started.phone.require('@kit.AssetStoreKit').asset;
  const secretOf = (ALIAS) =>
    store()
      .querySync(map({ ALIAS, RETURN_TYPE: 0 }))[0]
      .get(Tag.SECRET);
  await store().add(map({ ALIAS: 'token', SECRET: 'sesame', DATA_LABEL_NORMAL_1: 'work' }));
  const folder = join(started.device.folder, 'secrets');
  return { ...started, store, secretOf, file: join(folder, readdirSync(folder)[0]) };
}

it('keeps a secret through a restart, sealed, and gives it only when asked', async () => {
  const { phone, store, secretOf, file } = await start();
  await phone.restart();
  expect(secretOf('token')).toEqual(bytes('sesame'));
  const [found] = await store().query(map({ DATA_LABEL_NORMAL_1: 'work' }));
  expect([found.get(Tag.ALIAS), found.has(Tag.SECRET)]).toEqual([bytes('token'), false]);
  expect(readFileSync(file, 'latin1')).not.toMatch(/sesame|c2VzYW1l/);
});

it('is covered by resets, snapshots and, only when asked, dumps', async () => {
  const { emulator, secretOf } = await start();
  await expect(exported(emulator, false)).rejects.toThrow(/asset store.*--decrypt/);
  const [text, snapshot] = [await exported(emulator), await emulator.snapshot()];
  for (const putBack of [() => emulator.restore(snapshot), () => importedInto(emulator, text)]) {
    await emulator.reset();
    expect(() => secretOf('token')).toThrow('not found');
    await putBack();
    expect(secretOf('token')).toEqual(bytes('sesame'));
  }
  const wrongKey = text.replace(/"secret": "\w+"/, `"secret": "${'0'.repeat(64)}"`);
  await expect(importedInto(emulator, wrongKey)).rejects.toThrow('does not open');
});

it('updates, overwrites and removes', async () => {
  const { store, secretOf } = await start();
  await store().update(map({ ALIAS: 'token' }), map({ SECRET: 'second' }));
  expect(secretOf('token')).toEqual(bytes('second'));
  await store().add(map({ ALIAS: 'token', SECRET: 'third', CONFLICT_RESOLUTION: 0 }));
  expect(secretOf('token')).toEqual(bytes('third'));
  await store().remove(map({}));
  expect(thrownBy(() => secretOf('token')).code).toBe(24000002);
});

it.each([
  [24000003, 'add', { ALIAS: 'token', SECRET: 'again' }],
  [401, 'add', { ALIAS: 'other' }],
  [401, 'add', { ALIAS: 'other', SECRET: 'x'.repeat(1025) }],
  [401, 'add', { ALIAS: 'other', SECRET: 7 }],
  [24000017, 'query', { RETURN_TYPE: 0 }],
  [24000002, 'remove', { ALIAS: 'other' }],
])('fails with %i on a bad %s', async (code, call, fields) => {
  const { store } = await start();
  await expect(store()[call](map(fields))).rejects.toMatchObject({ code });
});

it('leaves a damaged file as it is', async () => {
  const { store, file } = await start();
  const damaged = readFileSync(file).subarray(0, -1);
  writeFileSync(file, damaged);
  await expect(store().add(map({ ALIAS: 'a', SECRET: 'b' }))).rejects.toMatchObject({
    code: 24000007,
  });
  expect(readFileSync(file)).toEqual(damaged);
});
