// The process that runs the app for the search. It may hang or run out of memory, and is then replaced.
import { openSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { errorMessage } from '../../base/errors.js';
import { packagePath } from '../../base/package-root.js';
import { realScheduler } from '../../base/time.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import { runSetup } from '../../emulator/setup-files.js';
import type { Answer, Order } from './pool.js';
import { Pulse } from './pulse.js';
import { Bench, startDevices } from '../bench.js';
import { perform } from '../tasks.js';
import { LIMIT, LONGEST } from './slots.js';
import type { WatchdogData } from './watchdog.js';

const folder = process.argv[2]!;
const shared = new Int32Array(new SharedArrayBuffer(12));
const bench = new Bench(new Pulse(shared, openSync(join(folder, 'journal'), 'w')));
const workerData: WatchdogData = { shared, stackFile: join(folder, 'stack') };
new Worker(packagePath('dist/explore-watchdog.js'), { workerData }).unref();

const watch = realScheduler.setTimeout(() => {
  bench.pulse.check();
  watch.refresh();
}, 50);

let isSetUp = false;

async function answer({ task, limitMs }: Order): Promise<Answer> {
  bench.pulse.beat();
  Atomics.store(shared, LIMIT, limitMs);
  try {
    if (!isSetUp && task.setting.setup?.length) {
      // It stays open, for what the files have registered may go on using it.
      const { devices } = await startDevices(task.setting);
      await runSetup(EmulatedDevice.unwrap(devices[0]!), task.setting.setup);
    }
    isSetUp = true;
    return { outcome: await perform(bench, task), longestMs: Atomics.load(shared, LONGEST) };
  } catch (error) {
    return { failure: errorMessage(error) };
  } finally {
    Atomics.store(shared, LIMIT, 0);
  }
}

process.on('message', (order: Order) => void answer(order).then((reply) => process.send!(reply)));
process.on('disconnect', () => process.exit());
// Ctrl-C reaches the whole group of processes, and is for the search to act on.
process.on('SIGINT', () => undefined);
