// Writes 1 MB in all while its files cannot grow that large. Prints which writes were acknowledged.
import { randomBytes } from 'node:crypto';
import { distributedKVStore as kv, getContext } from '../../dist/index.js';

const manager = kv.createKVManager({ context: getContext(), bundleName: 'com.example.app' });
const store = await manager.getKVStore('notes', { kvStoreType: 1, securityLevel: 2 });
const report = { acknowledged: [], hints: [] };
for (let index = 0; index < 100; index++) {
  await store.put(`k${index}`, randomBytes(1000).toString('hex').padEnd(10_000)).then(
    () => report.acknowledged.push(`k${index}`),
    (error) => report.hints.push(error.hint),
  );
}
report.backupHint = await store.backup('copy').catch((error) => error.hint);
console.log(JSON.stringify(report));
