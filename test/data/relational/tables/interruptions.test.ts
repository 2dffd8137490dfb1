import { expect, it } from 'vitest';
import { openApp, PULL, PUSH, startApps } from './support.js';

it('keeps three devices apart by writer, relays nothing, and catches up after a partition', async () => {
  const { apps, emulator, lastHint } = await startApps([{}, {}, {}]);
  const [phone, tablet, watch] = apps;
  for (const app of apps) await app.store.insert('notes', { id: 1, text: app.device.name });
  await emulator.partition([phone.device, tablet.device], [watch.device]);
  expect(await phone.sync(PUSH, phone.notes().inDevices([tablet.id, watch.id]))).toEqual([
    [tablet.id, 0],
  ]);
  expect(lastHint().message).toMatch(/partition/);
  await expect(watch.sync(PULL)).rejects.toMatchObject({
    code: 14800000,
    hint: expect.stringMatching(/partition/),
  });
  expect(await watch.store.syncEx(PULL, watch.notes().inDevices([phone.id]))).toMatchObject([
    { device: phone.id, code: 2 },
  ]);

  await emulator.heal();
  await tablet.sync(PUSH, tablet.notes().inDevices([watch.id]));
  expect(await watch.textsOf(tablet)).toEqual(['tablet']);
  expect(await watch.copyOf(phone)).toEqual([]);
  expect(await watch.sync(PULL)).toHaveLength(2);
  expect([await watch.textsOf(phone), await watch.textsOf(tablet)]).toEqual([
    ['phone'],
    ['tablet'],
  ]);
});

it('goes on where it was after restarts, with the receiving app not running', async () => {
  const {
    apps: [phone, tablet],
    travelled,
  } = await startApps([{ encrypt: true }, { encrypt: true }]);
  await phone.store.insert('notes', { text: 'a' });
  await phone.sync(PUSH);
  for (const { device } of [phone, tablet]) await device.restart();
  await phone.reopen();
  await phone.store.insert('notes', { text: 'b' });
  expect([await phone.sync(PUSH), travelled()]).toEqual([[[tablet.id, 0]], 1]);
  await tablet.reopen();
  expect(await tablet.textsOf(phone)).toEqual(['a', 'b']);
});

it('fails when the link goes during a transfer, and resumes', async () => {
  const {
    apps: [phone, tablet],
    emulator,
    travelled,
  } = await startApps();
  await phone.store.batchInsert(
    'notes',
    Array.from({ length: 3000 }, (_, id) => ({ id })),
  );
  const watching = emulator.events$.subscribe(
    ({ origin }) => origin === 'remote' && void tablet.device.goOffline(),
  );
  expect(await phone.sync(PUSH)).toEqual([[tablet.id, 1]]);
  watching.unsubscribe();
  const arrived = (await tablet.copyOf(phone)).length;
  await tablet.device.goOnline();
  await phone.sync(PUSH);
  expect([travelled(), (await tablet.copyOf(phone)).length]).toEqual([3000 - arrived, 3000]);
});

it('mends a copy when its source was deleted, or restored from a backup', async () => {
  const {
    apps: [phone, tablet],
  } = await startApps();
  await phone.store.insert('notes', { text: 'a' });
  await phone.store.backup('b.db');
  await phone.store.insert('notes', { text: 'b' });
  await phone.sync(PUSH);
  await phone.store.restore('b.db');
  await phone.store.insert('notes', { id: 3, text: 'c' });
  await phone.sync(PUSH);
  expect(await tablet.textsOf(phone)).toEqual(['a', 'c']);

  await phone.store.close();
  await phone.device
    .require('@ohos.data.relationalStore')
    .deleteRdbStore(phone.device.context, 'a.db');
  const anew = await openApp(phone.device);
  await anew.store.insert('notes', { id: 9, text: 'new' });
  await anew.sync(PUSH);
  expect(await tablet.textsOf(phone)).toEqual(['new']);
});

it('is covered by snapshots', async () => {
  const {
    apps: [phone, tablet],
    emulator,
    travelled,
  } = await startApps();
  const send = async (text) => {
    await phone.store.insert('notes', { text });
    await phone.sync(PUSH);
  };
  await send('a');
  const snapshot = await emulator.snapshot();
  await send('b');
  await emulator.restore(snapshot);
  expect(await tablet.textsOf(phone)).toEqual(['a']);
  await send('c');
  expect([await tablet.textsOf(phone), travelled()]).toEqual([['a', 'c'], 1]);
});

it("neither sends nor joins an app's open transaction", async () => {
  const {
    apps: [phone, tablet],
    emulator,
  } = await startApps();
  await phone.store.insert('notes', { text: 'kept' });
  for (const app of [phone, tablet]) {
    app.store.beginTransaction();
    await app.store.insert('notes', { text: 'undone' });
  }
  const syncing = phone.sync(PUSH);
  // Answered after the transfer has begun.
  await phone.store.remoteQuery(tablet.id, 'notes', phone.notes(), []);
  tablet.store.rollBack();
  expect(await syncing).toEqual([[tablet.id, 0]]);
  phone.store.rollBack();
  await emulator.settled();
  expect(await tablet.textsOf(phone)).toEqual(['kept']);
});
