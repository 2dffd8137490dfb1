// A program that writes until it is killed. Before each step it prints what the store and its
// backup will hold afterwards; the next line printed is the step's acknowledgement.
import { writeSync } from 'node:fs';
import { createEmulator, distributedKVStore as kv } from '../../dist/index.js';

const {
  dataDir,
  encrypt,
  steps,
  keys,
  state: start,
  firstNumber,
  padding,
} = JSON.parse(process.argv[2]);
let state = start;
let number = firstNumber;

async function step(name, change, work) {
  state = { ...state, ...change };
  writeSync(1, `${JSON.stringify({ name, state, number })}\n`);
  return work();
}

const emulator = await createEmulator({ dataDir, hints: 'silent' });
const devices = [await emulator.addDevice({ name: 'a' }), await emulator.addDevice({ name: 'b' })];
const open = ({ context }) =>
  kv
    .createKVManager({ context, bundleName: 'com.example.app' })
    .getKVStore('notes', { kvStoreType: 1, securityLevel: 2, encrypt });
const [store] = await step('open', {}, () => Promise.all(devices.map(open)));

const valueOf = (n) => `${n} ${'x'.repeat(padding)}`;
const written = (change) => ({ data: { ...state.data, ...change } });

const STEPS = {
  put: () => step('put', written({ single: ++number }), () => store.put('single', valueOf(number))),
  // Fills a file of the journal, which is removed once LevelDB has its writes.
  flood: () =>
    step('flood', {}, async () => {
      for (let count = 0; count < 30; count++) await store.put('filler', 'x'.repeat(40_000));
    }),
  batch: () =>
    step('batch', written({ batch: ++number }), () =>
      store.putBatch(keys.map((key) => ({ key, value: { type: 0, value: valueOf(number) } }))),
    ),
  transaction: () =>
    step('transaction', written({ batch: ++number }), async () => {
      await store.startTransaction();
      for (const key of keys) await store.put(key, valueOf(number));
      await store.commit();
    }),
  backup: () => step('backup', { backup: state.data }, () => store.backup('copy')),
  restore: () => step('restore', { data: state.backup }, () => store.restore('copy')),
  rekey: () => step('rekey', {}, () => store.rekey()),
  sync: () =>
    step('sync', { synced: state.data }, async () => {
      const complete = new Promise((resolve) => store.on('syncComplete', resolve));
      store.sync([devices[1].networkId], kv.SyncMode.PUSH_ONLY);
      const [[, status]] = await complete;
      store.off('syncComplete');
      if (status !== 0) throw new Error(`sync ended with status ${status}`);
    }),
};

for (const name of steps) await STEPS[name]();
await step('end', {}, () => new Promise(() => process.stdin.resume()));
