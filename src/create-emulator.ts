// Puts together the parts that must not import each other. Each loads on first use.
import { Emulator } from './emulator/emulator.js';
import type { StartInspector } from './emulator/inspections.js';
import { checkEmulatorOptions, type EmulatorOptions } from './emulator/options.js';
import { Screen } from './emulator/screen.js';
import { provideOwnPackage } from './loader/own-package.js';
import { provideAppFiles } from './system/app-files.js';
import { provideScreens } from './system/test-kit/ui-test/tested-screen.js';

provideScreens((device) => new Screen(device));

provideOwnPackage({
  'arkdata-emulator': () => import('./index.js'),
  'arkdata-emulator/extras': () => import('./extras/index.js'),
});

provideAppFiles(async (device, file) => {
  const { Loader } = await import('./loader/loader.js').finally(device.begin('load'));
  return device.service(Loader).load(file);
});

const startInspector: StartInspector = async (emulator, options) =>
  (await import('./inspector/inspector.js')).startInspector(emulator, options);

/**
 * Makes an emulator with no devices yet.
 *
 * @throws A `TypeError` for a bad option, and an error with the file and line for a project that cannot be read.
 * @example
 * ```js
 * const emulator = await createEmulator({ project: 'path/to/MyApp' });
 * const phone = await emulator.addDevice({ name: 'phone' });
 * await phone.launch();
 * console.log(phone.screen.texts());
 * await emulator.close();
 * ```
 */
export async function createEmulator(options: EmulatorOptions = {}): Promise<Emulator> {
  checkEmulatorOptions(options);
  const project = options.project
    ? (await import('./project/read-project.js')).readProject(options.project)
    : undefined;
  const emulator = new Emulator(options, startInspector, project);
  try {
    await emulator.host.network.listen();
  } catch (error) {
    await emulator.close();
    throw error;
  }
  return emulator;
}
