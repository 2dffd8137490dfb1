import type { Device } from '../../device/device.js';
import { Output } from '../../device/output.js';
import {
  type AsyncMethod,
  nullErrorMethod,
  type AsyncMethodWithOption,
} from '../../platform/async-method.js';
import { asyncCall, syncCall } from '../../platform/calls.js';
import { succeedingWith } from '../../platform/no-error.js';
import { parameterError } from '../../platform/parameter-error.js';
import type { AbilityManager } from '../ability/ability-manager.js';
import { AbilityStack } from '../ability/ability-stack.js';
import type { ApplicationContext } from '../ability/application-context.js';
import { abilityContextOf } from '../ability/context.js';
import { copyWant } from '../ability/copy-want.js';
import { abilityOperations } from '../ability/operations-loader.js';
import type { RunningAbility } from '../ability/running-ability.js';
import { UIAbility } from '../ability/ui-ability.js';
import type { Want } from '../ability/want.js';
import { addPlaceholders } from '../stand-ins/placeholder.js';
import { type AbilityMonitor, AbilityMonitors } from './ability-monitors.js';
import { AbilityLifecycleState } from './api.js';

/** A test's handle on the app under test. */
export class AbilityDelegator {
  /** The ability in front, or else a bare one that holds the context. */
  getCurrentTopAbility: AsyncMethod<[], UIAbility>;
  /** On this device, it resolves once the ability is in the foreground. */
  startAbility: AsyncMethod<[want: Want], void>;
  doAbilityForeground: AsyncMethod<[ability: UIAbility], void>;
  doAbilityBackground: AsyncMethod<[ability: UIAbility], void>;
  addAbilityMonitor: AsyncMethod<[monitor: AbilityMonitor], void>;
  removeAbilityMonitor: AsyncMethod<[monitor: AbilityMonitor], void>;
  waitAbilityMonitor: AsyncMethodWithOption<[monitor: AbilityMonitor], number, UIAbility>;
  print: AsyncMethod<[message: string], void>;
  /** Prints the message. The test runner decides when the run ends. */
  finishTest: AsyncMethod<[message: string, code: number], void>;
  readonly #device: Device;

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
    const method = <Args extends unknown[], T>(
      name: string,
      work: (...args: Args) => T | Promise<T>,
    ): AsyncMethod<Args, T> => nullErrorMethod(device, name, work) as AsyncMethod<Args, T>;
    const manager = async (): Promise<AbilityManager> =>
      device.service((await abilityOperations(device)).AbilityManager);
    const monitors = device.service(AbilityMonitors);
    const bare = new UIAbility();
    this.getCurrentTopAbility = method(
      'getCurrentTopAbility',
      () =>
        device.service(AbilityStack).front?.instance ??
        Object.assign(bare, { context: abilityContextOf(device) }),
    );
    this.startAbility = ((...args: unknown[]) =>
      asyncCall(device, 'startAbility', succeedingWith(null, args), ([given]) => {
        const want = copyWant('startAbility', given);
        return () => this.#start(want);
      })) as AsyncMethod<[Want], void>;
    this.doAbilityForeground = method('doAbilityForeground', async (ability: UIAbility) =>
      (await manager()).bringToFront(this.#running(ability)),
    );
    this.doAbilityBackground = method('doAbilityBackground', async (ability: UIAbility) =>
      (await manager()).sendToBack(this.#running(ability)),
    );
    this.addAbilityMonitor = method('addAbilityMonitor', monitors.add.bind(monitors));
    this.removeAbilityMonitor = method('removeAbilityMonitor', monitors.remove.bind(monitors));
    this.waitAbilityMonitor = method<[AbilityMonitor], UIAbility>(
      'waitAbilityMonitor',
      monitors.waitFor.bind(monitors),
    );
    const print = (message: string): void => this.printSync(message);
    this.print = method('print', print);
    this.finishTest = method<[string, number], void>('finishTest', print);
    addPlaceholders(device, this, { specifier: '@kit.TestKit', path: ['AbilityDelegator'] }, [
      'addAbilityStageMonitor',
      'addAbilityStageMonitorSync',
      'removeAbilityStageMonitor',
      'removeAbilityStageMonitorSync',
      'waitAbilityStageMonitor',
      'executeShellCommand',
      'setMockList',
    ]);
  }

  getAppContext(): ApplicationContext {
    return abilityContextOf(this.#device).getApplicationContext();
  }

  getAbilityState(ability: UIAbility): AbilityLifecycleState {
    const running = this.#find(ability);
    if (!running) return AbilityLifecycleState.UNINITIALIZED;
    return AbilityLifecycleState[running.state === 'foreground' ? 'FOREGROUND' : 'BACKGROUND'];
  }

  addAbilityMonitorSync(monitor: AbilityMonitor): void {
    syncCall(this.#device, () => this.#device.service(AbilityMonitors).add(monitor));
  }

  removeAbilityMonitorSync(monitor: AbilityMonitor): void {
    this.#device.service(AbilityMonitors).remove(monitor);
  }

  printSync(message: string): void {
    this.#device.service(Output).write('stdout', String(message));
  }

  async #start(want: Want): Promise<void> {
    const device = this.#device;
    const { AbilityManager, startAbility } = await abilityOperations(device);
    const { meansGeneratedAbility, startUndeclaredAbility } = await device.scheduler.outside(
      import('./test-ability.js'),
    );
    if (meansGeneratedAbility(device, want)) return startUndeclaredAbility(device, { want });
    await startAbility(device, want);
    await device.service(AbilityManager).idle();
  }

  #find(ability: UIAbility): RunningAbility | undefined {
    return this.#device.service(AbilityStack).running.find(({ instance }) => instance === ability);
  }

  #running(ability: UIAbility): RunningAbility {
    const running = this.#find(ability);
    if (!running) throw parameterError('The delegator', 'an ability that is running', ability);
    return running;
  }
}
