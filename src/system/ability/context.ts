import { defaultDevice } from '../../device/default-device.js';
import type { Device } from '../../device/device.js';
import { AbilityStack } from './ability-stack.js';
import { AbilityStageContext } from './ability-stage-context.js';
import { AppFolders } from './app-folders.js';
import { ApplicationContext } from './application-context.js';
import { type DeclaredAbility, isSameAbility, mainAbilityOf } from './declared-abilities.js';
import { UIAbilityContext } from './ui-ability-context.js';

export type { BaseContext, Context } from './base-context.js';
export type { UIAbilityContext };

/** @internal The Stage contexts of the app on one device. */
export class AppContexts {
  readonly application: ApplicationContext;
  /** An ability keeps its files in its module's folders, and the two change area together. */
  readonly #folders = new Map<string, AppFolders>();
  #main: { declared: DeclaredAbility; context: UIAbilityContext; taken: boolean } | undefined;

  constructor(private readonly device: Device) {
    this.application = new ApplicationContext(device);
  }

  /** The main ability's context. It exists before any launch, and the first instance gets it. */
  get main(): UIAbilityContext {
    // Asked each time, because a device may find its project when it first loads a file.
    const declared = mainAbilityOf(this.device);
    if (!this.#main || !isSameAbility(this.#main.declared, declared)) {
      this.#main = { declared, context: this.#create(declared), taken: false };
    }
    return this.#main.context;
  }

  ofModule(moduleName: string): AbilityStageContext {
    return new AbilityStageContext(this.#foldersOf(moduleName), this.application);
  }

  forNewInstance(declared: DeclaredAbility): UIAbilityContext {
    if (!isSameAbility(declared, mainAbilityOf(this.device))) return this.#create(declared);
    const context = this.#main?.taken ? this.#create(declared) : this.main;
    this.#main = { declared, context, taken: true };
    return context;
  }

  #create(declared: DeclaredAbility): UIAbilityContext {
    return new UIAbilityContext(this.#foldersOf(declared.moduleName), this.application, declared);
  }

  #foldersOf(moduleName: string): AppFolders {
    const folders = this.#folders.get(moduleName) ?? new AppFolders(this.device, moduleName);
    this.#folders.set(moduleName, folders);
    return folders;
  }
}

/** @internal The context of the ability in front, or else of the main ability. */
export function abilityContextOf(device: Device): UIAbilityContext {
  return device.service(AbilityStack).front?.context ?? device.service(AppContexts).main;
}

/**
 * The app's context on the default device, which needs no set-up. That device keeps its data in
 * `./.arkdata`, or in `$ARKDATA_DIR`.
 */
export function getContext(): UIAbilityContext {
  return abilityContextOf(defaultDevice());
}
