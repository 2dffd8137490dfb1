import type { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { type App, Apps } from '../inspector/apps.js';
import { holdingProcess } from '../network/timing.js';
import { exit, onStrayError } from './process-events.js';
import { watchProject } from './watch-project.js';

/** Runs a project until Ctrl-C. What fails is shown, and ends nothing. */
export async function liveRun(
  emulator: Emulator,
  app: App,
  interruption: Promise<number>,
  { watch }: { readonly watch?: boolean },
): Promise<never> {
  const apps = Apps.of(emulator);
  const onEach = (work: (device: EmulatedDevice) => Promise<void>): Promise<unknown> =>
    Promise.all(emulator.devices.map(work));
  const watching = watch ? watchProject(emulator, app) : undefined;
  apps.app = watching?.app ?? app;
  onStrayError((error, kind) => apps.failStray(error, kind === 'rejection'));
  void onEach((device) => apps.launch(device));
  const status = await holdingProcess(interruption);
  watching?.stop();
  await onEach((device) => apps.end(device));
  await emulator.close();
  return exit(status);
}
