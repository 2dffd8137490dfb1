import * as v from 'valibot';
import { isRecord } from '../base/guards.js';
import { describeValue } from '../base/text.js';
import type { Device } from '../device/device.js';
import type { DeviceType } from '../device/identity.js';
import { DISTRIBUTED_DATASYNC } from '../device/permissions.js';
import type { Traffic } from '../network/member.js';
import { forgetIfChanged } from '../project/file-memo.js';
import { AbilityStack } from '../system/ability/ability-stack.js';
import { abilityContextOf, type UIAbilityContext } from '../system/ability/context.js';
import type { LaunchOptions } from '../system/ability/launch.js';
import { abilityOperations, type Operations } from '../system/ability/operations-loader.js';
import { AppErrors } from '../device/app-errors.js';
import { userAction } from '../system/user-action.js';
import { upperLayersOf } from '../system/upper-layers.js';
import { type ModuleExports, requireModule } from '../loader/modules.js';
import { registerStandInOn } from '../system/stand-ins/registry.js';
import { DeviceSwitches } from './device-switches.js';
import { findDeviceNamed } from './find-named-device.js';
import { update } from './install.js';
import { KvFaults } from './kv-faults.js';
import { checkOptions, PROJECT, type Rule, rule, STRING } from './option-rules.js';
import { Screen } from './screen.js';
import { Picks } from '../system/pickers/picks.js';

/** The exports of app code, whose types TypeScript cannot see. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as with any untyped import
export type AppExports = Record<string, any>;

/** The argument of `killAfter`. */
export interface KillOptions {
  readonly writes: number;
}

const WRITES = rule('a whole number, 1 or more', v.number(), v.safeInteger(), v.minValue(1));

const LAUNCH_RULES: Record<keyof LaunchOptions, Rule> = {
  abilityName: STRING,
  moduleName: STRING,
  parameters: v.custom((value) => isRecord(value) && !Array.isArray(value), 'an object'),
};

/** A simulated device, as `emulator.addDevice` returns it. */
export class EmulatedDevice {
  /** Makes this device's KV store fail on purpose. */
  readonly kvFaults: KvFaults;
  /** What the app shows, to read and to tap. */
  readonly screen: Screen;
  readonly #device: Device;
  readonly #switches: DeviceSwitches;

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
    this.#switches = new DeviceSwitches(device);
    this.kvFaults = new KvFaults(device);
    this.screen = new Screen(device);
  }

  /** @internal The device behind a handle. */
  static unwrap(handle: EmulatedDevice): Device {
    return handle.#device;
  }

  get name(): string {
    return this.#device.name;
  }

  get type(): DeviceType {
    return this.#device.identity.type;
  }

  get securityLevel(): number {
    return this.#device.identity.securityLevel;
  }

  /** The id by which apps on other devices name this one, as in `sync([networkId], mode)`. */
  get networkId(): string {
    return this.#device.identity.networkId;
  }

  /** False between `goOffline()` and `goOnline()`. */
  get online(): boolean {
    return this.#switches.member.presence.online;
  }

  /** What the device has sent to its peers since it was added. */
  get traffic(): Traffic {
    return { ...this.#switches.member.sent };
  }

  /** The context of the app on this device. It tells the data modules which device is meant. */
  get context(): UIAbilityContext {
    return abilityContextOf(this.#device);
  }

  /** A platform module, such as `@kit.ArkData`, bound to this device. */
  require<S extends string>(specifier: S): ModuleExports<S> {
    return requireModule(this.#device, specifier) as ModuleExports<S>;
  }

  /**
   * Runs an `.ets`, `.ts` or `.js` file on this device, and resolves to its exports. Each module
   * runs once per device, until the device restarts.
   *
   * @param file - A path from the working folder, or a file URL.
   */
  load<Exports = AppExports>(file: string | URL): Promise<Exports> {
    if (this.#device.host.simulation) forgetIfChanged();
    return upperLayersOf(this.#device).loadFile(this.#device, file) as Promise<Exports>;
  }

  /**
   * Starts the project's main ability, as a tap on the app's icon does, and resolves once the
   * emulator has settled. Rejects with what the app's callbacks throw.
   */
  async launch(options: LaunchOptions = {}): Promise<void> {
    checkOptions('launch', LAUNCH_RULES, options);
    await this.#act('launch', ({ launchApp }) => launchApp(this.#device, options));
  }

  /**
   * Moves the ability in front to another device, given as itself, by name or by networkId.
   * Rejects with the reason if the ability stays.
   */
  async continueTo(target: EmulatedDevice | string): Promise<void> {
    const ref = target instanceof EmulatedDevice ? target.networkId : target;
    const { info } = findDeviceNamed(this.#device.host, 'continueTo', ref);
    await this.#act('continueTo', ({ continueAbility }) => continueAbility(this.#device, info));
  }

  /**
   * Answers the next file or photo picker with files of this machine, or cancels it with none.
   * For saving, give the new file or its folder.
   */
  pick(...files: (string | URL)[]): void {
    this.#device.kept(Picks).add(files);
  }

  /** Like `registerStandIn`, for this device alone. It outlives a restart. */
  standIn(specifier: string, members: object): () => void {
    return registerStandInOn(this.#device, specifier, members);
  }

  /** Takes the device off the network. Resolves once its peers have seen it go. */
  goOffline(): Promise<void> {
    return this.#switches.setOnline(false);
  }

  /** Resolves once the device is linked again with every peer within reach. */
  goOnline(): Promise<void> {
    return this.#switches.setOnline(true);
  }

  /**
   * Switches the device off and on. Its data, ids, permissions and place in the network stay;
   * loaded modules, open stores and listeners do not.
   */
  restart(): Promise<void> {
    return this.#switches.restart();
  }

  /**
   * Kills the app once it has committed that many more writes or flushes: none of its code runs
   * after the last. The device stays online, the action under way resolves, and `launch()` starts
   * the app again. A later call replaces an earlier one.
   *
   * @returns The function that calls it off.
   */
  killAfter(when: KillOptions): () => void {
    checkOptions('killAfter', { writes: WRITES }, when);
    if (when.writes === undefined)
      throw new TypeError('killAfter needs a count, as in { writes: 1 }.');
    return this.#switches.killAfter(when.writes);
  }

  /**
   * Updates the app to the version in another project. The app ends without warning, its data stays,
   * and `launch()` starts the new version.
   *
   * @throws If the project cannot be read, or has another bundle name. The app then runs on.
   */
  async install(project: string | URL): Promise<void> {
    this.#switches.checkRunning();
    if (!v.is(PROJECT, project)) {
      throw new TypeError(`install takes the folder of a project, not ${describeValue(project)}.`);
    }
    await userAction(this.#device, 'install()', () => update(this.#device, project));
  }

  /** @internal Kills the app now. The device stays online. */
  kill(): Promise<void> {
    this.#switches.checkRunning();
    return userAction(this.#device, 'the kill', () => this.#device.endApp());
  }

  /** @internal Whether an ability of the app is running. */
  get running(): boolean {
    const device = this.#device;
    if (device.stopped || device.process.hasEnded) return false;
    return device.service(AbilityStack).running.length > 0;
  }

  /**
   * Puts this device's clock forward by `ms`, or back, for the app's `Date` and `systemDateTime`.
   * Shifts add up, and outlive a restart. Timers, and who wins a conflict, do not change.
   */
  shiftClock(ms: number): void {
    this.#switches.checkRunning();
    const { clock } = this.#device;
    if (typeof ms !== 'number' || Number.isNaN(+new Date(clock.now() + ms))) {
      throw new TypeError(`shiftClock takes milliseconds, not ${describeValue(ms)}.`);
    }
    clock.shiftMs += Math.round(ms);
  }

  /** Grants a permission, whether or not the app has declared it or asked for it. */
  grantPermission(permission: string = DISTRIBUTED_DATASYNC): void {
    this.#switches.setPermission(permission, 'granted');
  }

  /** Takes a permission away until the app asks for it with `requestPermissionsFromUser`. */
  revokePermission(permission: string = DISTRIBUTED_DATASYNC): void {
    this.#switches.setPermission(permission, 'revoked');
  }

  /** Takes a permission away, and refuses it when the app asks. */
  denyPermission(permission: string = DISTRIBUTED_DATASYNC): void {
    this.#switches.setPermission(permission, 'denied');
  }

  /** Counted as pending work, not awaited, so that a callback that never finishes is reported. */
  #act(label: string, action: (operations: Operations) => Promise<void>): Promise<void> {
    const device = this.#device;
    this.#switches.checkRunning();
    return userAction(device, `${label}()`, () => {
      const errors = device.service(AppErrors);
      void abilityOperations(device)
        .then(action)
        .catch((error: unknown) => errors.report(error))
        .finally(device.begin(label));
    });
  }
}
