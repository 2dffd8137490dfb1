import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { LoadError } from '../../project/load-error.js';
import type { ProjectModule } from '../../project/project.js';
import { upperLayersOf } from '../upper-layers.js';
import { AppContexts } from './context.js';
import { StartupTask } from './startup-task.js';

/** Runs the tasks that start by themselves, one at a time, each after those that it depends on. */
export async function runStartupTasks(device: Device, module: ProjectModule): Promise<void> {
  const results = new Map<string, unknown>();
  const run = async (name: string, waiting: readonly string[]): Promise<unknown> => {
    if (results.has(name)) return results.get(name);
    const subject = `The startup task ${quote(name)} of the module ${module.name}`;
    const declared = module.startupTasks.find((task) => task.name === name);
    if (!declared) throw new LoadError(`${subject} is a dependency, but is not declared.`);
    if (waiting.includes(name)) throw new LoadError(`${subject} depends on itself.`);
    const Task = (await upperLayersOf(device).loadFile(device, declared.file)).default;
    if (typeof Task !== 'function' || !(Task.prototype instanceof StartupTask)) {
      throw new LoadError(`${subject} must export by default a class that extends StartupTask.`);
    }
    const task = new (Task as typeof StartupTask)();
    for (const dependency of declared.dependencies) {
      const result = await run(dependency, [...waiting, name]);
      task.onDependencyCompleted?.(dependency, result);
    }
    results.set(name, await task.init(device.service(AppContexts).ofModule(module.name)));
    return results.get(name);
  };
  for (const { name, isAutomatic } of module.startupTasks) if (isAutomatic) await run(name, []);
}
