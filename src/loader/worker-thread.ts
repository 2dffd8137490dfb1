import type { Device } from '../device/device.js';
import type { Thread, WorkerPort } from '../system/arkts/worker/module.js';
import type { Namespace } from '../system/stand-ins/open-namespace.js';
import { requireModule } from './modules.js';

/** Gives a worker a loader of its own, whose `worker` module has its port. */
export function startThread(device: Device, file: string, port: WorkerPort): Thread {
  const over = (specifier: string, name: string, value: unknown): Namespace =>
    Object.create(requireModule(device, specifier), { [name]: { value } }) as Namespace;
  const worker = over('@ohos.worker', 'workerPort', port);
  Object.defineProperty(worker, 'default', { value: worker });
  const own = new Map([
    ['@ohos.worker', worker],
    ['@kit.ArkTS', over('@kit.ArkTS', 'worker', worker)],
  ]);
  const thread = device.scheduler.outside(import('./task-thread.js')).then(({ threadLoader }) => {
    const loader = threadLoader(device);
    loader.override((specifier) => own.get(specifier));
    return loader;
  });
  return {
    loaded: thread.then((loader) => loader.load(file)).finally(device.begin('starting a worker')),
    stop: () => void thread.then((loader) => loader.stop()),
  };
}
