// One story over every kind of data, under latency and loss. With arguments, it prints the story.
import { fileURLToPath } from 'node:url';

/** All events, screens and notes of the story, as JSON. */
export async function tellStory(createEmulator, project, seed) {
  const emulator = await createEmulator({ project, simulate: true, seed, hints: 'silent' });
  const told = [];
  emulator.events$.subscribe((event) => told.push(event));
  const devices = [];
  for (const name of ['phone', 'tablet', 'watch']) {
    const device = await emulator.addDevice({ name });
    device.grantPermission();
    device.standIn('globalThis', { note: (...parts) => void told.push([name, ...parts]) });
    devices.push(device);
  }
  const [phone, tablet, watch] = devices;
  emulator.setLink(phone, tablet, { latencyMs: 80, jitterMs: 60, dropRate: 0.3 });
  emulator.setLink(tablet, watch, { latencyMs: 5, jitterMs: 200, dropRate: 0.1 });
  const tapAll = async (id, some = devices) => {
    await Promise.all(some.map((device) => device.screen.tap({ id })));
    told.push(devices.map((device) => device.screen.tree()));
  };

  await Promise.all(devices.map((device) => device.launch()));
  await tapAll('start');
  await tapAll('write');
  await tablet.goOffline();
  await tapAll('write');
  await tablet.goOnline();
  phone.killAfter({ writes: 2 });
  await tapAll('write');
  await watch.restart();
  await Promise.all([phone.launch(), watch.launch()]);
  await tapAll('start', [phone, watch]);
  await emulator.advance(2500);
  await tapAll('write');
  await tapAll('threads');
  await tapAll('show');
  await emulator.close();
  return JSON.stringify(told);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { createEmulator } = await import('../../dist/index.js');
  process.stdout.write(await tellStory(createEmulator, process.argv[2], Number(process.argv[3])));
}
