import type { Device } from '../device/device.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { type App, Apps } from '../inspector/apps.js';
import { readProject } from '../project/read-project.js';
import { appSettingsOf, setAppSettings } from '../system/app-project.js';
import { Display } from '../system/arkui/display.js';
import { announceSave, announceWatching, watchFiles } from './watch-files.js';

/** Starts `app` again on every device after each save. Gives the app to run, and the way to stop. */
export function watchProject(emulator: Emulator, app: App): { app: App; stop: () => void } {
  const settings = appSettingsOf(EmulatedDevice.unwrap(emulator.devices[0]!));
  const { root } = settings.project!;
  const pages = new OpenPages();
  let isRead = true;

  const stop = watchFiles([root], [emulator.dataDir], (file) => {
    announceSave(file);
    const apps = Apps.of(emulator);
    for (const device of emulator.devices)
      pages.remember(EmulatedDevice.unwrap(device), apps.failures.has(device));
    apps
      .restart(undefined, () => (isRead = false))
      .catch((error: unknown) => apps.failStray(error, false));
  });
  announceWatching();

  const launch = async (device: Device): Promise<void> => {
    // Here, so that a broken module.json5 fails the launch and shows on the screen.
    if (!isRead) setAppSettings(emulator.host, { ...settings, project: readProject(root) });
    isRead = true;
    await app.launch(device);
    await pages.reopen(device);
  };
  return { app: { launch, end: (device) => app.end(device) }, stop };
}

/** The pages that a user had opened with `router` before a save. */
class OpenPages {
  /** As JSON. The app opens these by itself, and may open others after the save. */
  readonly #first = new Map<Device, string | undefined>();
  readonly #wanted = new Map<Device, unknown>();
  /** Any other launch, as by the Restart button, begins on the first page. */
  readonly #due = new Set<Device>();

  /** If an error kept the pages from opening after the last save, they are still wanted. */
  remember(device: Device, hasFailed: boolean): void {
    const open = openOn(device);
    const hasMoved = open && JSON.stringify(open) !== this.#first.get(device);
    if (hasMoved || !hasFailed) this.#wanted.set(device, hasMoved ? open : undefined);
    this.#due.add(device);
  }

  async reopen(device: Device): Promise<void> {
    const stage = device.service(Display).front;
    await device.host.activity.idle({ stallMs: 2000, totalMs: 2000 });
    const open = !device.stopped && stage === device.service(Display).front && openOn(device);
    if (!stage || !open) return;
    this.#first.set(device, JSON.stringify(open));
    if (this.#due.delete(device)) stage.restorePages(this.#wanted.get(device), stage.storage);
  }
}

function openOn(device: Device): unknown[] | undefined {
  const pages = device.service(Display).front?.savedPages();
  return Array.isArray(pages) && pages.length > 0 ? pages : undefined;
}
