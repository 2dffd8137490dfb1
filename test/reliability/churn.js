// Creates, uses and closes many emulators, then prints what the process still holds.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { createEmulator } from '../../dist/index.js';

const [count, scratch] = [Number(process.argv[2]), process.argv[3]];
const simulate = process.argv[4] === 'simulate';
const app = join(scratch, 'App.ets');
writeFileSync(
  app,
  `import { distributedKVStore, preferences, relationalStore } from '@kit.ArkData';
  export async function use(encrypt: boolean) {
    const context = getContext();
    const manager = distributedKVStore.createKVManager({ context, bundleName: 'com.example.app' });
    const store = await manager.getKVStore('notes', { kvStoreType: 1, securityLevel: 2, autoSync: true, encrypt });
    store.on('dataChange', 2, () => undefined);
    await store.put('key', 'value');
    await store.getResultSet('k');
    (await preferences.getPreferences(context, 'settings')).putSync('key', 1);
    if (encrypt) await (await relationalStore.getRdbStore(context, { name: 'a.db', securityLevel: 1 })).executeSql('CREATE TABLE t (a)');
  }`,
);

const closed = [];
async function cycle(times) {
  for (let round = 0; round < times; round++) {
    const emulator = await createEmulator({ hints: 'silent', simulate });
    emulator.events$.subscribe(() => undefined);
    for (const name of ['a', 'b'])
      await (await (await emulator.addDevice({ name })).load(app)).use(name === 'b');
    await emulator.settled();
    if (simulate) await emulator.devices[0].kill();
    await emulator.close();
    closed.push(new WeakRef(emulator.host));
  }
}

async function held() {
  for (let pass = 0; pass < 5; pass++) {
    await turn();
    globalThis.gc();
  }
  return {
    descriptors: existsSync('/dev/fd') ? readdirSync('/dev/fd').length : 0,
    listeners: process.eventNames().reduce((sum, name) => sum + process.listenerCount(name), 0),
    emulators: closed.filter((reference) => reference.deref()).length,
    heap: process.memoryUsage().heapUsed,
  };
}

await cycle(10);
const before = await held();
await cycle(count);
console.log(JSON.stringify({ before, after: await held() }));
