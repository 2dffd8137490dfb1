import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createEmulator } from '../../src/index.js';
import { ROOT, startNode } from '../support/project.js';
import { tempDir } from '../support/temp.js';
import { tellStory } from './repeatable-story.js';
import { appWith } from './support.js';

const TOP = `import { distributedDataObject } from '@kit.ArkData';
import { taskpool, util, worker } from '@kit.ArkTS';
import { cryptoFramework } from '@kit.CryptoArchitectureKit';
import { distributedDeviceManager } from '@kit.DistributedServiceKit';
const peers = () => distributedDeviceManager.createDeviceManager('com.example.pages')
  .getAvailableDeviceListSync().map(({ networkId }) => networkId);
@Concurrent function roll() { return Math.random() + Date.now(); }
let object, db;`;

const SCRIPTS = {
  start: `(await open()).on('dataChange', 2, (change) => note('kv', Date.now(), change));
    db = await database();
    await db.executeSql('CREATE TABLE IF NOT EXISTS t (id TEXT PRIMARY KEY, at INTEGER)');
    await db.setDistributedTables(['t']);
    db.on('dataChange', 0, (ids) => note('table', Date.now(), ids));
    object = distributedDataObject.create(getContext(), { last: '' });
    object.on('change', (id, fields) => note('object', Date.now(), object.last));
    await object.setSessionId('shared');
    setInterval(async () => (await open()).put('tick', Math.random()), 1000);
    note(distributedDataObject.genSessionId(), [...cryptoFramework.createRandom().generateRandomSync(4).data]);`,
  write: `const id = util.generateRandomUUID();
    object.last = id;
    await (await open()).putBatch([id, 'same'].map((key) => ({ key, value: { type: 0, value: id } })));
    settings().putSync(id, systemDateTime.getTime());
    await settings().flush();
    await db.insert('t', { id, at: Date.now() });
    if (peers().length > 0) note(await db.sync(0, new rdb.RdbPredicates('t').inDevices(peers())));`,
  threads: `note('task', await taskpool.execute(roll));
    const thread = new worker.ThreadWorker('entry/ets/Dice.ets');
    thread.onmessage = ({ data }) => note('worker', data);
    thread.postMessage('roll');`,
  show: `this.shown = [await keys(), JSON.stringify(settings().getAllSync()), object.last].join();`,
};

const DICE = `import { worker } from '@kit.ArkTS';
worker.workerPort.onmessage = () => worker.workerPort.postMessage([Math.random(), Date.now()]);`;

test('one seed tells the same story: again, after other seeds, beside them, and in a new process', async () => {
  const project = appWith(SCRIPTS, TOP, { 'ets/Dice.ets': DICE });
  const tell = (seed) => tellStory(createEmulator, project, seed);
  const first = await tell(7);
  for (const part of [
    '"kv"',
    '"table"',
    '"object"',
    '"task"',
    '"worker"',
    '"conflict"',
    '"app-ended"',
  ]) {
    expect(first).toContain(part);
  }
  expect(await tell(7)).toBe(first);
  const others = [await tell(8), await tell(9)];
  expect(new Set([first, ...others]).size).toBe(3);
  expect(await Promise.all([8, 7, 9].map(tell))).toEqual([others[0], first, others[1]]);

  // With an empty cache, so that all is compiled and imported for the first time.
  const script = fileURLToPath(new URL('repeatable-story.js', import.meta.url));
  const fresh = startNode(ROOT, [script, project, '7'], { ARKDATA_CACHE_DIR: tempDir() });
  expect(await fresh.exited).toEqual({ status: 0, stdout: first, stderr: '' });
});
