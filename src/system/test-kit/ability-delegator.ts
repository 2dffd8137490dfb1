import type { Device } from '../../device/device.js';
import { Output } from '../../device/output.js';
import type { ApplicationContext } from '../ability/application-context.js';
import { abilityContextOf } from '../ability/context.js';
import { AbilityStack } from '../ability/ability-stack.js';
import { UIAbility } from '../ability/ui-ability.js';
import { addPlaceholders } from '../stand-ins/placeholder.js';
import { type AsyncMethod, asyncMethod } from '../../platform/async-method.js';

/** A test's handle on the app under test. */
export class AbilityDelegator {
  /** The launched ability, or else a bare one that holds the context. */
  getCurrentTopAbility: AsyncMethod<[], UIAbility>;
  print: AsyncMethod<[message: string], void>;
  /** Prints the message. The test runner decides when the run ends. */
  finishTest: AsyncMethod<[message: string, code: number], void>;
  readonly #device: Device;

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
    const bare = new UIAbility();
    this.getCurrentTopAbility = asyncMethod(
      device,
      'getCurrentTopAbility',
      () =>
        device.service(AbilityStack).front?.instance ??
        Object.assign(bare, { context: abilityContextOf(device) }),
    );
    const print = (message: string): void => this.printSync(message);
    this.print = asyncMethod(device, 'print', print);
    this.finishTest = asyncMethod<[string, number], void>(device, 'finishTest', print);
    addPlaceholders(device, this, { specifier: '@kit.TestKit', path: ['AbilityDelegator'] }, [
      'addAbilityMonitor',
      'removeAbilityMonitor',
      'waitAbilityMonitor',
      'doAbilityBackground',
      'doAbilityForeground',
      'executeShellCommand',
      'getAbilityState',
      'startAbility',
    ]);
  }

  getAppContext(): ApplicationContext {
    return abilityContextOf(this.#device).getApplicationContext();
  }

  printSync(message: string): void {
    this.#device.service(Output).write('stdout', String(message));
  }
}
