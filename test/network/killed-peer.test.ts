import { expect, it } from 'vitest';
import { distributedKVStore } from '../../src/index.js';
import { tempDir } from '../support/temp.js';
import { kill, runApp } from './child.js';
import { linkedWith, numbers, startDevices, until } from './support.js';

// Large enough that each side's records take several frames.
const COUNT = 12;
const SIZE = 512 * 1024;

const OPTIONS = { autoSync: true, kvStoreType: 1, securityLevel: 2 };

const WATCH = `
  import { distributedKVStore } from '@kit.ArkData';
  const config = { context: getContext(), bundleName: 'com.example.app' };
  const store = await distributedKVStore.createKVManager(config).getKVStore('photos', ${JSON.stringify(OPTIONS)});
  async function report() {
    const entries = await store.getEntries('phone');
    const whole = entries.filter(({ key, value }) => value.value === key.padEnd(${SIZE}, '.'));
    console.info('has ' + whole.length + ' from the phone');
  }
  store.on('dataChange', distributedKVStore.SubscribeType.SUBSCRIBE_TYPE_REMOTE, report);
  if ((await store.getEntries('watch')).length === 0) {
    for (let n = 0; n < ${COUNT}; n++) await store.put('watch' + n, ('watch' + n).padEnd(${SIZE}, '.'));
  }
  await report();
`;

it('converges with a process that was killed in the middle of a sync', async () => {
  const dataDir = tempDir();
  const { emulator, phone, eventsOf } = await startDevices(['phone'], { dataDir });
  const config = { context: phone.context, bundleName: 'com.example.app' };
  const store = await distributedKVStore.createKVManager(config).getKVStore('photos', OPTIONS);
  const received = () =>
    new Set(eventsOf('change').flatMap(({ origin, keys }) => (origin === 'remote' ? keys : [])));
  await phone.goOffline();
  for (const n of numbers(COUNT)) await store.put(`phone${n}`, `phone${n}`.padEnd(SIZE, '.'));

  const flags = ['--data-dir', dataDir, '--device', 'watch', '--keep-running'];
  const first = runApp(WATCH, flags);
  await first.printed('has 0 from');
  // Stalls the transfer at its first records, so that the kill cannot come too late.
  const stalled = until(emulator.host.events, () => {
    if (received().size > 0) emulator.setLink(phone, 'watch', { dropRate: 1 });
    return received().size > 0;
  });
  await phone.goOnline();
  await stalled;
  await kill(first);
  await linkedWith(phone, []);
  await emulator.settled();
  expect(received().size).toBeLessThan(COUNT);

  emulator.setLink(phone, 'watch');
  await runApp(WATCH, flags).printed(`has ${COUNT} from`);
  await until(emulator.host.events, () => received().size === COUNT);
  const entries = await store.getEntries('watch');
  const whole = entries.filter(({ key, value }) => value.value === key.padEnd(SIZE, '.'));
  expect(whole).toHaveLength(COUNT);
  expect(eventsOf('conflict')).toEqual([]);
});
