import type { Device } from '../device/device.js';
import { AppRunner, type Launch } from '../emulator/app-runner.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { readProject } from '../project/read-project.js';
import { homeModuleName, installProject, projectOf } from '../system/app-project.js';
import { Display } from '../system/arkui/display.js';
import type { AppFlags } from './options.js';
import { announceWatching, watchFiles } from './watch-files.js';

/** Starts the app again on every device after each save. Gives what to run in place of `launch`. */
export async function watchApp(
  emulator: Emulator,
  path: string,
  launch: Launch,
  flags: AppFlags,
): Promise<Launch> {
  const [runner, pages] = [AppRunner.of(emulator), new OpenPages()];
  await watchFiles([path], flags, () => {
    for (const device of emulator.devices)
      pages.remember(EmulatedDevice.unwrap(device), runner.failures.has(device));
    runner
      .restart(undefined, () => undefined)
      .then(announceWatching, (error: unknown) => runner.failStray(error, 'exception'));
  });
  announceWatching();
  return async (device) => {
    const { settings } = device.host;
    const root = projectOf(device)?.root;
    // Here, so that a broken module.json5 fails the launch and shows on the screen.
    const project = root && readProject(root);
    if (project) {
      settings.bundleName = flags.bundle ?? project.bundleName ?? settings.bundleName;
      const home = project.modules.find(({ name }) => name === homeModuleName(device));
      installProject(device, project, home);
    }
    await launch(device);
    await pages.reopen(device);
  };
}

interface Open {
  /** Those of `router`. */
  readonly pages: unknown[];
  /** Those of each `Navigation` in the last of them. */
  readonly stacks: readonly string[];
}

/** The pages that a user had opened before a save. */
class OpenPages {
  /** As JSON. The app opens these by itself, and may open others after the save. */
  readonly #first = new Map<Device, string | undefined>();
  readonly #wanted = new Map<Device, Open | undefined>();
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
    const rest = (): Promise<unknown> =>
      device.host.activity.idle({ stallMs: 2000, totalMs: 2000 });
    await rest();
    const open = !device.stopped && stage === device.service(Display).front && openOn(device);
    if (!stage || !open) return;
    this.#first.set(device, JSON.stringify(open));
    const wanted = this.#due.delete(device) && this.#wanted.get(device);
    if (!wanted) return;
    if (JSON.stringify(wanted.pages) !== JSON.stringify(open.pages))
      stage.restorePages(wanted.pages, stage.storage);
    // One by one, as a page of one stack may hold the next.
    for (const [index, saved] of wanted.stacks.entries()) {
      await rest();
      stage.pages?.restoreStack(index, saved);
    }
  }
}

function openOn(device: Device): Open | undefined {
  const window = device.service(Display).front?.pages;
  const pages = window?.save();
  if (!window || !Array.isArray(pages) || pages.length === 0) return undefined;
  return { pages, stacks: window.saveStacks() };
}
