import { join } from 'node:path';
import { startEmulator } from '../support/emulator.js';
import { writeProject } from '../support/project.js';

/** A phone, and a project on disk whose files `load` takes by their relative names. */
export async function startApp(files) {
  const dir = writeProject(files);
  const { emulator } = await startEmulator();
  const phone = await emulator.addDevice({ name: 'phone' });
  const load = (name = 'Main.ets', device = phone) => device.load(join(dir, name));
  return { dir, emulator, phone, load };
}

export async function loadMain(files) {
  return (await startApp(files)).load();
}

export function failureOf(files) {
  return loadMain(files).then(
    () => Promise.reject(new Error('It loaded.')),
    (error) => error,
  );
}
