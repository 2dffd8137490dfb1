import { isRecord, isString } from '../../base/guards.js';
import { quote } from '../../base/text.js';
import { clearTimeout } from '../../base/time.js';
import type { Device } from '../../device/device.js';
import { parameterError } from '../../platform/parameter-error.js';
import { platformError } from '../../platform/platform-error.js';
import { AbilityStack, type Step } from '../ability/ability-stack.js';
import type { UIAbility } from '../ability/ui-ability.js';
import { AppErrors } from '../../device/app-errors.js';

type Listener = (ability: UIAbility) => void;

/** Hears of the life cycle of the abilities with one name. */
export interface AbilityMonitor {
  abilityName: string;
  moduleName?: string;
  onAbilityCreate?: Listener;
  onAbilityForeground?: Listener;
  onAbilityBackground?: Listener;
  onAbilityDestroy?: Listener;
  onWindowStageCreate?: Listener;
  onWindowStageRestore?: Listener;
  onWindowStageDestroy?: Listener;
}

const CALLBACKS: Partial<Record<Step, Extract<keyof AbilityMonitor, `on${string}`>>> = {
  onCreate: 'onAbilityCreate',
  onForeground: 'onAbilityForeground',
  onBackground: 'onAbilityBackground',
  onDestroy: 'onAbilityDestroy',
  onWindowStageCreate: 'onWindowStageCreate',
  onWindowStageRestore: 'onWindowStageRestore',
  onWindowStageDestroy: 'onWindowStageDestroy',
};

/** The monitors that a test has added on one device. */
export class AbilityMonitors {
  /** Each with the last ability that it matched. */
  readonly #monitors = new Map<AbilityMonitor, UIAbility | undefined>();

  constructor(private readonly device: Device) {
    device.service(AbilityStack).stepped.listen(({ ability, step }) => {
      const callback = CALLBACKS[step];
      for (const monitor of this.#monitors.keys()) {
        if (!callback || !this.#matches(monitor, ability)) continue;
        this.#monitors.set(monitor, ability);
        device.service(AppErrors).guard(() => monitor[callback]?.(ability));
      }
    });
  }

  add(monitor: AbilityMonitor): void {
    if (!isRecord(monitor) || !isString(monitor.abilityName)) {
      throw parameterError('The delegator', 'a monitor with an abilityName', monitor);
    }
    this.#monitors.set(monitor, this.#monitors.get(monitor));
  }

  remove(monitor: AbilityMonitor): void {
    this.#monitors.delete(monitor);
  }

  /** Resolves to the ability that the monitor has matched, or matches next. */
  async waitFor(monitor: AbilityMonitor, timeout = 5000): Promise<UIAbility> {
    this.add(monitor);
    const matched = (): UIAbility | undefined => this.#monitors.get(monitor);
    if (!matched()) {
      await new Promise<void>((resolve) => {
        const finish = (): void => {
          stopListening();
          clearTimeout(timer);
          resolve();
        };
        const timer = this.device.scheduler.setTimeout(finish, timeout);
        const { stepped } = this.device.service(AbilityStack);
        const stopListening = stepped.listen(() => matched() && finish());
      });
    }
    const ability = matched();
    if (ability) return ability;
    throw platformError(16000100, 'Calling WaitAbilityMonitor failed.', {
      id: 'ability-not-seen',
      hint: `No ability ${quote(monitor.abilityName)} changed its state within ${timeout} ms. Add the monitor before you start the ability.`,
    });
  }

  #matches({ abilityName, moduleName }: AbilityMonitor, { context }: UIAbility): boolean {
    const { name, moduleName: own, bundleName } = context.abilityInfo;
    return (
      [name, `${bundleName}.${name}`].includes(abilityName) && (!moduleName || moduleName === own)
    );
  }
}
