import type { Device } from '../device/device.js';
import type { StartThread } from '../system/arkts/worker/module.js';

/** Gives each worker a loader of its own, whose `worker` module has its port. */
export function workerThreads(device: Device): StartThread {
  return (file, port) => {
    // These two import the table that this is part of.
    const thread = Promise.all([import('./task-thread.js'), import('./modules.js')]).then(
      ([{ threadLoader }, { requireModule }]) => {
        const over = (specifier: string, name: string, value: unknown): Record<string, unknown> =>
          Object.create(requireModule(device, specifier), { [name]: { value } }) as Record<
            string,
            unknown
          >;
        const worker = over('@ohos.worker', 'workerPort', port);
        Object.defineProperty(worker, 'default', { value: worker });
        const own = new Map([
          ['@ohos.worker', worker],
          ['@kit.ArkTS', over('@kit.ArkTS', 'worker', worker)],
        ]);
        const loader = threadLoader(device);
        loader.override((specifier) => own.get(specifier));
        return loader;
      },
    );
    return {
      loaded: thread.then((loader) => loader.load(file)).finally(device.begin('starting a worker')),
      stop: () => void thread.then((loader) => loader.stop()),
    };
  };
}
