import { expect, test } from 'vitest';
import { startSource } from './support.js';

const SOCKET = `import { socket } from '@kit.NetworkKit';`;

test('a skipped call gives one hint, and a result that survives ordinary use', async () => {
  const { load, hints } = await startSource(`${SOCKET}
    export const fired = [];
    const note = () => fired.push(1);
    const client = socket.create();
    socket.create().on('headers', note);
    client.request('x', note).then(note);
    const { result, header: { type } } = await client.request('x');
    const [first] = await Promise.all([client.request('y')]);
    let rounds = 0;
    for (const item of result.items) rounds++;
    for await (const item of result) rounds++;
    for (let i = 0; i < result.count; i++) rounds++;
    while (result.hasNext()) rounds++;
    result.items.forEach(note);
    client.timeout = 5;
    export const seen = [rounds, [...result], { ...first }, result.length, client.timeout,
      'a' + type, type === 'json', result.code > 0, new client.Request().id === undefined];`);
  const { seen, fired } = await load();
  const text = 'a[skipped: socket.create of @kit.NetworkKit]';
  expect(seen).toEqual([0, [], {}, 0, 5, text, false, false, true]);
  expect(fired).toEqual([]);
  expect(hints('call-skipped').map(({ message }) => message)).toEqual([
    expect.stringContaining('socket.create of @kit.NetworkKit is not emulated'),
  ]);
});

test('a skipped result is absent in every kind of condition', async () => {
  const { load } = await startSource(`import native from 'libentry.so';
    const answer = native.check('password');
    const awaited = await native.checkLater();
    let rounds = 0;
    while (answer.hasNext()) rounds++;
    function branch(value) { if (value) return 'yes'; return 'no'; }
    export const seen = [branch(answer), branch(awaited.success), answer ? 1 : 2, !answer, rounds,
      answer || 'fallback', awaited?.name ?? 'none', (1 && answer) ? 1 : 2, answer != null,
      answer !== undefined, answer !== null, answer !== false, branch(() => 0), branch(class extends native.Base {})];`);
  expect((await load()).seen).toEqual([
    ...['no', 'no', 2, true, 0, 'fallback', 'none', 2],
    ...[false, false, false, false, 'yes', 'yes'],
  ]);
});

test('a skipped call fails wherever the app handles a failure', async () => {
  const { load, emulator } = await startSource(`import native from 'libentry.so';
    export const said = [];
    const success = () => said.push('success');
    const passOn = async () => native.pay();
    try { await native.pay(); success(); } catch (error) { said.push('try ' + error.code); }
    try { await passOn(); success(); } catch (error) { said.push('passed on'); }
    native.pay().then(success).then(success).catch((error) => error.code).then((code) => said.push(code));
    native.pay().then(success, () => said.push('second handler'));
    native.pay().then(success).finally(() => said.push('finally'));
    native.pay('a', (err, data) => said.push('callback ' + err.code + (data ? ' data' : '')));
    native.pay().on('error', (err) => success());
    native.pay().errors.forEach((error) => success());
    native.watch((event) => success());`);
  const { said } = await load();
  await emulator.settled();
  expect(said).toEqual(['try 801', 'passed on', 801, 'second handler', 'finally', 'callback 801']);
});

test.each([
  'const retry = () => native.pay().catch(retry); retry();',
  '(async () => { for (;;) try { await native.pay(); break; } catch {} })();',
])('an app that retries a skipped call for ever still settles: %s', async (code) => {
  const { load, emulator, hints } = await startSource(`import native from 'libentry.so'; ${code}`);
  await load();
  await emulator.settled();
  expect(hints('failed-after-skip')[0].message).toContain('keeps trying');
});

test('a stand-in replaces only the members that it names, at any depth', async () => {
  const { phone } = await startSource('', {}, { unemulated: 'throw' });
  phone.standIn('@kit.NetworkKit', { socket: { tls: { open: () => 1 } } });
  phone.standIn('@kit.NetworkKit', { socket: { tls: { close: () => 2 } } });
  phone.standIn('@kit.CoreFileKit', { fileIo: { OpenMode: { SYNC: 7 } } });
  const { tls } = phone.require('@kit.NetworkKit').socket;
  expect([tls.open(), tls.close()]).toEqual([1, 2]);
  expect(() => tls.send()).toThrow('socket.tls.send of @kit.NetworkKit is not emulated');
  const { OpenMode } = phone.require('@kit.CoreFileKit').fileIo;
  expect([OpenMode.SYNC, OpenMode.CREATE]).toEqual([7, 0o100]);
});

test('a skipped class can be extended, and a skipped decorator changes nothing', async () => {
  const { load } = await startSource(`
    import { Base, Tag, Plain } from 'absent';
    @Tag('a') @Plain class Model extends Base {
      @Tag('b') cache?: number;
      @Plain count() { super.log(); this.log(); if (!this.cache) this.cache = 1; return this.cache; }
    }
    export const count = new Model().count();`);
  expect((await load()).count).toBe(1);
});

test('a loop that waits for a skipped call ends in an error', async () => {
  const { load } = await startSource(`${SOCKET} const c = socket.open(); while (!c.read()) {}`);
  await expect(load()).rejects.toThrow('A loop waits for a real result from socket.open');
});

test.each([
  ['a KV value', `kv.put('k', value)`],
  ['a KV batch', `kv.putBatch([{ key: 'k', value: { type: 0, value } }])`],
  ['text made from it', `kv.put('k', JSON.stringify({ list: [value] }))`],
  ['a key', 'kv.put(`k${value}`, 1)'],
  ['a preference', `prefs.put('k', value)`],
  ['a preference inside an object', `prefs.putSync('k', { value })`],
  ['a row', `db.insert('t', { v: value })`],
  ['an SQL argument', `db.executeSync('INSERT INTO t VALUES (?)', [value])`],
])('an inert value is refused as %s', async (_, call) => {
  const { load } = await startSource(`${SOCKET}
    import { distributedKVStore, preferences, relationalStore } from '@kit.ArkData';
    const context = getContext();
    const manager = distributedKVStore.createKVManager({ context, bundleName: 'org.shop' });
    const kv = await manager.getKVStore('s', { securityLevel: 2 });
    const prefs = await preferences.getPreferences(context, 'p');
    const db = await relationalStore.getRdbStore(context, { name: 'a.db', securityLevel: 1 });
    await db.executeSql('CREATE TABLE t (v)');
    const value = (await socket.fetch()).body;
    await ${call};`);
  await expect(load()).rejects.toMatchObject({
    code: 401,
    hint: expect.stringContaining('comes from socket.fetch of @kit.NetworkKit'),
  });
});

test('a data module never skips, and nothing does under throw', async () => {
  const { phone } = await startSource('');
  expect(() => phone.require('@kit.ArkData').cloudData.sync()).toThrow('is not emulated');
  const strict = await startSource(`${SOCKET} socket.create();`, {}, { unemulated: 'throw' });
  await expect(strict.load()).rejects.toMatchObject({ code: 801 });
});

test('packages that are missing or only bytecode are skipped, and can be stood in for', async () => {
  const { load, phone, hints } = await startSource(
    `import { track } from 'analytics'; import Pay from 'pay';
     export * from 'analytics'; export * from './Own';
     new Pay().start(); export const run = () => track();`,
    {
      'src/main/ets/Own.ets': 'export const own = 1;',
      'oh_modules/pay/ets/modules.abc': '',
      'oh_modules/pay/Index.d.ets': '',
    },
  );
  const app = await load();
  expect(app.own).toBe(1);
  expect(hints('package-skipped')).toHaveLength(2);
  phone.standIn('analytics', { track: () => 7 });
  expect(app.run()).toBe(7);
});

test('a missing file of the app is not skipped', async () => {
  const { load } = await startSource(`import './Modle';`, { 'src/main/ets/Model.ets': '' });
  await expect(load()).rejects.toThrow(/Cannot find ".\/Modle".*Did you mean Model\?/);
});

test.each([
  ['@kit.ArkData', 'distributedKvStore', 'no distributedKvStore. Did you mean distributedKVStore?'],
  ['@kit.Arkdata', 'preferences', 'no @kit.Arkdata. Did you mean @kit.ArkData?'],
  ['@ohos.data.preference', 'default', 'Did you mean @ohos.data.preferences?'],
  ['@kit.ArkDate', 'preferences', 'Did you mean @kit.ArkData?'],
  ['@kit.PerformanceAnalysisKit', 'hiLog', 'Did you mean hilog?'],
])('a slip in %s or its %s says what was meant', async (specifier, name, advice) => {
  const { phone } = await startSource('');
  expect(() => phone.require(specifier)[name].open()).toThrow(advice);
});

test('a misspelt option gets advice, and fails nothing', async () => {
  const { phone, hints } = await startSource('', {}, { hints: 'throw' });
  const { distributedKVStore, relationalStore } = phone.require('@kit.ArkData');
  const { context } = phone;
  const manager = distributedKVStore.createKVManager({ context, bundleName: 'org.shop' });
  await manager.getKVStore('s', { securityLevel: 2, autosync: true, note: 1 });
  await relationalStore.getRdbStore(context, { name: 'a.db', securityLevel: 1, encrpyt: true });
  expect(hints('option-misspelt').map(({ message }) => message.split('. ').at(-1))).toEqual([
    'Did you mean autoSync?',
    'Did you mean encrypt?',
  ]);
});
