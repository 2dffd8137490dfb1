// Puts together the parts that must not import each other. Each loads on first use.
import { configureDefaultDevice } from './device/default-device.js';
import { Emulator } from './emulator/emulator.js';
import { FEATURES } from './emulator/features.js';
import type { StartInspector } from './emulator/inspections.js';
import { loadProject } from './emulator/install.js';
import { checkEmulatorOptions, type EmulatorOptions } from './emulator/options.js';
import { Screen } from './emulator/screen.js';
import type { UpperLayers } from './system/upper-layers.js';
import { concurrentFunctions } from './loader/concurrent-functions.js';
import { startThread } from './loader/worker-thread.js';

let loaderModule: Promise<typeof import('./loader/loader.js')> | undefined;

const upperLayers: UpperLayers = {
  async loadFile(device, file) {
    const { Loader } = await device.scheduler
      .outside((loaderModule ??= import('./loader/loader.js')))
      .finally(device.begin('load'));
    return device.service(Loader).load(file);
  },
  importUi: async () => (await import('./ui/runtime.js')).uiRuntime,
  importOwn(specifier) {
    if (specifier === 'arkdata-emulator') return import('./index.js');
    return specifier === 'arkdata-emulator/extras' ? import('./extras/index.js') : undefined;
  },
  taskFunctionsOf: concurrentFunctions,
  startThread,
  screenOf: (device) => new Screen(device),
};

// The default device starts itself, in a layer that cannot reach these.
configureDefaultDevice({ features: FEATURES, upperLayers });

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
    ? await loadProject(options.project, !!options.simulate)
    : undefined;
  const emulator = new Emulator(options, startInspector, upperLayers, project);
  try {
    await emulator.host.network.listen();
  } catch (error) {
    await emulator.close();
    throw error;
  }
  return emulator;
}
