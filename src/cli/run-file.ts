import { isRecord } from '../base/guards.js';
import type { Device } from '../device/device.js';
import { Loader } from '../loader/loader.js';
import { LoadError, shortPath } from '../project/load-error.js';
import { stageFileAround } from '../project/read-module.js';
import { readSource } from '../project/source.js';
import {
  isAbilityClass,
  isAbilityStageClass,
  launchAbility,
  launchAbilityStage,
} from '../system/ability/launch.js';
import type { RunnableApp } from './app-run.js';

/** One file, run without its project's pages. A default export that is an ability is launched. */
export class FileApp implements RunnableApp {
  readonly name: string;
  readonly survivesRejections = false;
  /** What undoes each launch, the latest first. */
  readonly #endings = new Map<Device, (() => unknown)[]>();

  constructor(private readonly file: string) {
    this.name = shortPath(file);
  }

  async launch(device: Device): Promise<void> {
    const { file } = this;
    const endings: (() => unknown)[] = [];
    this.#endings.set(device, endings);
    const exports = await device.service(Loader).load(file);
    const Main = exports.default;
    if (!isAbilityClass(Main) && !isAbilityStageClass(Main)) this.#explainIdle(device, exports);
    const Stage = isAbilityClass(Main) ? await loadStage(device, file) : Main;
    if (isAbilityStageClass(Stage)) endings.unshift(launchAbilityStage(device, Stage));
    if (isAbilityClass(Main)) endings.unshift(await launchAbility(device, Main, file));
  }

  async end(device: Device): Promise<void> {
    for (const end of this.#endings.get(device)?.splice(0) ?? []) await end();
  }

  /** Says why a file that looks like an entry point or a page did nothing. */
  #explainIdle(device: Device, exports: Record<string, unknown>): void {
    const source = readSource(this.file);
    const hint =
      `${this.name} was loaded, but its onCreate is not called: only a default export ` +
      'that extends UIAbility is launched.';
    const unexported = /^class\s+([\w$]+)\s+extends\s+UIAbility\b/m.exec(source)?.[1];
    if (hasLifeCycle(exports)) device.hints.report('ability-not-launched', hint);
    else if (unexported) {
      const remedy = `Did you mean "export default class ${unexported}"?`;
      device.hints.report('ability-not-launched', `${hint} ${remedy}`);
    } else if (/^\s*@Entry\b/m.test(source)) {
      device.hints.report(
        'page-skipped',
        `${this.name} is a page. It was loaded but not shown, because only a file is being run. ` +
          'To run pages, give "arkdata run" the folder of the project.',
      );
    }
  }
}

/** Whether a file looks like an entry point: an ability of any kind, or the FA model's app object. */
function hasLifeCycle(exports: Record<string, unknown>): boolean {
  const Main = exports.default;
  const instance: unknown = typeof Main === 'function' ? Main.prototype : Main;
  if (isRecord(instance) && Object.hasOwn(instance, 'onCreate')) return true;
  return Object.keys(exports).some((name) => isAbilityClass(exports[name]));
}

/** The module's AbilityStage. The user did not ask for it, so one that cannot load stops nothing. */
async function loadStage(device: Device, entry: string): Promise<unknown> {
  try {
    const file = stageFileAround(entry);
    return file && (await device.service(Loader).load(file)).default;
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    device.hints.reportInCall(
      'ability-stage-skipped',
      `The AbilityStage was not run. ${error.message}`,
    );
    return undefined;
  }
}
