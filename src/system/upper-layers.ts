import type { Device } from '../device/device.js';
import type { UiRuntime } from './arkui/ui-gate.js';
import type { TestedScreen } from './test-kit/ui-test/tested-screen.js';
import type { TaskFunctions } from './arkts/taskpool/module.js';
import type { Thread, WorkerPort } from './arkts/worker/module.js';

type Namespace = Record<string, unknown>;

/** What the layers above do for this one and the loader. An emulator hands it to its host. */
export interface UpperLayers {
  /** Runs a file of the app on `device`, unless it has run before, and resolves to its exports. */
  loadFile(device: Device, file: string | URL): Promise<Namespace>;
  importUi(): Promise<UiRuntime>;
  /** An app that imports this package must get the copy that runs it, not one beside it. */
  importOwn(specifier: string): Promise<Namespace> | undefined;
  taskFunctionsOf(device: Device): TaskFunctions;
  startThread(device: Device, file: string, port: WorkerPort): Thread;
  screenOf(device: Device): TestedScreen;
}

declare module '../device/host.js' {
  interface HostSettings {
    upperLayers?: UpperLayers;
  }
}

export function upperLayersOf({ host }: Device): UpperLayers {
  if (host.settings.upperLayers) return host.settings.upperLayers;
  throw new Error('App code runs only within an emulator.');
}
