import type { Device } from '../../device/device.js';
import { LoadError, shortPath } from '../../project/load-error.js';
import { AppErrors } from '../../device/app-errors.js';
import { upperLayersOf } from '../upper-layers.js';
import { projectOf } from '../app-project.js';
import { AbilityStage } from './ability-stage.js';
import { AppContexts } from './context.js';
import type { DeclaredAbility } from './declared-abilities.js';
import { runStartupTasks } from './run-startup-tasks.js';
import { UIAbility } from './ui-ability.js';

export function isAbilityClass(value: unknown): value is new () => UIAbility {
  return typeof value === 'function' && value.prototype instanceof UIAbility;
}

function isAbilityStageClass(value: unknown): value is new () => AbilityStage {
  return typeof value === 'function' && value.prototype instanceof AbilityStage;
}

/** Finds the app's classes for its abilities, and keeps each module's AbilityStage. */
export class AbilityClasses {
  /** The class of a file that was run by itself. It stands for the ability that `name`s it. */
  readonly #given = new Map<string, new () => UIAbility>();
  /** By module name. Undefined for a module that runs without one. */
  readonly #stages = new Map<string, AbilityStage | undefined>();

  constructor(private readonly device: Device) {}

  give(declared: DeclaredAbility, Ability: new () => UIAbility): void {
    this.device.process.isHeld = true;
    this.#given.set(keyOf(declared), Ability);
  }

  has(declared: DeclaredAbility): boolean {
    return declared.declaration !== undefined || this.#given.has(keyOf(declared));
  }

  async classOf(declared: DeclaredAbility): Promise<new () => UIAbility> {
    const given = this.#given.get(keyOf(declared));
    return given ?? this.#load(declared.declaration!.file, isAbilityClass, 'UIAbility');
  }

  /** Runs the module's startup tasks and creates its stage, unless that is done. */
  async stageOf(moduleName: string): Promise<AbilityStage | undefined> {
    const module = projectOf(this.device)?.modules.find(({ name }) => name === moduleName);
    if (module && !this.#stages.has(moduleName)) {
      await runStartupTasks(this.device, module);
      const { stageFile } = module;
      const Stage = stageFile && (await this.#load(stageFile, isAbilityStageClass, 'AbilityStage'));
      this.#stages.set(moduleName, Stage ? this.#createStage(moduleName, Stage) : undefined);
    }
    return this.#stages.get(moduleName);
  }

  #createStage(moduleName: string, Stage: new () => AbilityStage): AbilityStage {
    const stage = new Stage();
    stage.context = this.device.service(AppContexts).ofModule(moduleName);
    const outcome: unknown = stage.onCreate();
    this.device.service(AppErrors).guard(() => outcome);
    return stage;
  }

  destroyStage(moduleName: string): void {
    const stage = this.#stages.get(moduleName);
    if (stage && this.#stages.delete(moduleName)) stage.onDestroy();
  }

  async #load<T>(file: string, fits: (value: unknown) => value is T, base: string): Promise<T> {
    const Class = (await upperLayersOf(this.device).loadFile(this.device, file)).default;
    if (fits(Class)) return Class;
    throw new LoadError(
      `${shortPath(file)} is named in module.json5, so its default export must be a class that extends ${base}.`,
    );
  }
}

function keyOf({ moduleName, name }: DeclaredAbility): string {
  return `${moduleName}/${name}`;
}
