// A program that opens a store and kills itself on the way. From the moment LevelDB has opened, each
// change to a file and each start and end of LevelDB's work is a point; it dies at the one it is given.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { ClassicLevel } from 'classic-level';
import { createEmulator, distributedKVStore as kv } from '../../dist/index.js';

const { dataDir, device, storeId, options, point, delayMs } = JSON.parse(process.argv[2]);
let passed = -Infinity;

function reach() {
  if (++passed < point) return;
  // LevelDB's threads go on meanwhile.
  for (const until = performance.now() + delayMs; performance.now() < until;);
  process.kill(process.pid, 'SIGKILL');
}

function watch(owner, name, after) {
  const original = owner[name];
  owner[name] = function (...args) {
    const result = original.apply(this, args);
    reach();
    return after ? after(result) : result;
  };
}

for (const name of ['mkdirSync', 'writeFileSync', 'renameSync', 'rmSync']) watch(fs, name);
syncBuiltinESMExports();
watch(ClassicLevel.prototype, '_close', (closing) => closing.finally(reach));
watch(ClassicLevel.prototype, '_open', (opening) =>
  opening.finally(() => {
    passed = Math.max(passed, 0);
    reach();
  }),
);
watch(ClassicLevel.prototype, '_chainedBatch', (batch) => {
  watch(batch, '_write', (writing) => writing.finally(reach));
  return batch;
});

const emulator = await createEmulator({ dataDir, hints: 'silent' });
const { context } = await emulator.addDevice({ name: device });
await kv
  .createKVManager({ context, bundleName: 'com.example.app' })
  .getKVStore(storeId, { kvStoreType: 1, securityLevel: 2, ...options });
fs.writeSync(1, 'opened');
process.kill(process.pid, 'SIGKILL');
