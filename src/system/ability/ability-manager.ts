import { quote } from '../../base/text.js';
import { Turns } from '../../base/turns.js';
import { AwaitedApps } from '../../device/awaited-apps.js';
import type { Device, Stoppable } from '../../device/device.js';
import { AppErrors } from '../../device/app-errors.js';
import type { WindowStage } from '../arkui/window-stage.js';
import { AbilityClasses } from './ability-classes.js';
import { LaunchReason } from './ability-constant.js';
import { refusal } from './ability-errors.js';
import { AbilityStack } from './ability-stack.js';
import { AppContexts } from './context.js';
import { type DeclaredAbility, isSameAbility } from './declared-abilities.js';
import { findAbility } from './find-ability.js';
import { RunningAbility } from './running-ability.js';
import type { AbilityResult, Want } from './want.js';

export interface StartOptions {
  readonly reason?: LaunchReason;
  /** For a call, which needs no window. */
  readonly inBackground?: boolean;
  readonly deliverResult?: (result: AbilityResult) => void;
  /** For a continuation: fills the window, before `onWindowStageRestore`. */
  readonly restorePages?: (windowStage: WindowStage, running: RunningAbility) => unknown;
}

/** What the starter gets from an ability that ends without a result. */
const NO_RESULT: AbilityResult = { resultCode: -1, want: { parameters: {} } };

/** A file's top-level `await` may itself be waiting for the peer. */
const MAX_HOLD_MS = 10_000;

const LAST_CALLS_MS = 1000;

/** Starts and ends a device's abilities, one change at a time. A change rejects with what the app threw. */
export class AbilityManager implements Stoppable {
  /** What a peer waits for before it starts an ability here. */
  ownLaunch: Promise<unknown> | undefined;
  readonly #stack: AbilityStack;
  readonly #classes: AbilityClasses;
  readonly #endings = new WeakMap<RunningAbility, Promise<void>>();
  readonly #changes = new Turns();
  #stopped = false;

  constructor(private readonly device: Device) {
    this.#stack = device.service(AbilityStack);
    this.#classes = device.service(AbilityClasses);
  }

  /** Until `launch` is done there may be no ability to start. */
  holdPeersDuring(launch: Promise<void>): Promise<void> {
    this.ownLaunch = new Promise<void>((resolve) => {
      launch.then(resolve, resolve);
      this.device.scheduler.setTimeout(resolve, MAX_HOLD_MS).unref();
    });
    return launch;
  }

  /** Throws a refusal unless the want leads to an ability that can start. */
  find(want: Want): DeclaredAbility {
    const declared = findAbility(this.device, want);
    if (this.#classes.has(declared)) return declared;
    throw refusal(
      'ability-missing',
      `${quote(this.device.name)} has no ability to start. Give createEmulator a project, or run one with "arkdata run".`,
    );
  }

  start(
    declared: DeclaredAbility,
    want: Want,
    options: StartOptions = {},
  ): Promise<RunningAbility> {
    const { bundleName } = this.device;
    const names = { bundleName, moduleName: declared.moduleName, abilityName: declared.name };
    const whole = { deviceId: '', parameters: {}, ...want, ...names };
    const start = this.#inTurn(`starting ${declared.name}`, () =>
      this.#start(declared, whole, options),
    );
    const { host, identity } = this.device;
    const { uuids } = host.service(AwaitedApps);
    if (uuids.has(identity.uuid)) void host.activity.idle().then(() => uuids.delete(identity.uuid));
    return start;
  }

  /** Takes an ability through the rest of its life cycle, once. */
  end(running: RunningAbility, result = NO_RESULT): Promise<void> {
    const ending =
      this.#endings.get(running) ??
      this.#inTurn(`ending ${running.declared.name}`, () => this.#end(running, result));
    this.#endings.set(running, ending);
    return ending;
  }

  /** Ends every ability. Those behind go first, so that none comes to the front again. */
  async endAll(): Promise<void> {
    await this.#changes.idle;
    await Promise.all(this.#stack.running.map((running) => this.end(running)));
  }

  /** Resolves when the changes asked for so far are done. */
  async idle(): Promise<void> {
    await this.#changes.idle;
  }

  isEnding(running: RunningAbility): boolean {
    return this.#endings.has(running);
  }

  bringToFront(running: RunningAbility): Promise<void> {
    return this.#inTurn(`showing ${running.declared.name}`, async () => {
      if (running.state !== 'background') return;
      const covered = this.#stack.front;
      this.#stack.place(running, 'front');
      await running.come(() => running.openWindow().then(() => running.toForeground()));
      if (covered !== running) await covered?.toBackground();
    });
  }

  sendToBack(running: RunningAbility): Promise<void> {
    return this.#inTurn(`hiding ${running.declared.name}`, async () => {
      if (running.state !== 'foreground') return;
      this.#stack.place(running, 'back');
      await this.#showBehind(running);
      await running.toBackground();
    });
  }

  /** For a change that no caller waits for. */
  reportFailureOf(change: Promise<unknown>): void {
    const errors = this.device.service(AppErrors);
    change.catch((error: unknown) => this.#stopped || errors.report(error));
  }

  stop(): void {
    this.#stopped = true;
  }

  async #start(
    declared: DeclaredAbility,
    want: Want,
    {
      reason = LaunchReason.START_ABILITY,
      inBackground,
      deliverResult,
      restorePages,
    }: StartOptions,
  ): Promise<RunningAbility> {
    const stack = this.#stack;
    stack.isPreparing = declared.declaration !== undefined;
    const stage = await this.#classes
      .stageOf(declared.moduleName)
      .finally(() => (stack.isPreparing = false));
    const launchType = declared.declaration?.launchType;
    const specifiedId =
      launchType === 'specified'
        ? await (stage?.onAcceptWantAsync?.(want) ?? stage?.onAcceptWant(want))
        : undefined;
    const existing = stack.running.findLast(
      (other) =>
        isSameAbility(other.declared, declared) &&
        ((other.awaitsContinuation && reason === LaunchReason.CONTINUATION) ||
          (launchType !== 'multiton' && other.specifiedId === specifiedId)),
    );
    const context = existing?.context ?? this.device.service(AppContexts).forNewInstance(declared);
    const running = existing ?? new RunningAbility(this.device, declared, context, specifiedId);
    const covered = stack.front;
    running.awaitsContinuation = reason === LaunchReason.PREPARE_CONTINUATION;
    if (deliverResult) {
      running.deliverResult?.(NO_RESULT);
      running.deliverResult = deliverResult;
    }
    // In front before its file runs, so that getContext() there is its own.
    if (!existing || !inBackground) stack.place(running, 'front');
    const begin = async (): Promise<void> => {
      if (!existing) await running.create(await this.#classes.classOf(declared), want, reason);
      else if (!inBackground) await running.takeWant(want, reason);
    };
    try {
      if (inBackground) {
        await begin();
        if (!existing) stack.place(running, 'back');
        return running;
      }
      await running.come(async () => {
        await begin();
        if (restorePages) await running.restoreWindow((window) => restorePages(window, running));
        else await running.openWindow();
        await running.toForeground();
      });
    } catch (error) {
      const tookTheScreen = running.state === 'foreground';
      this.#discard(running, NO_RESULT);
      if (tookTheScreen && covered?.state === 'foreground') covered.windowStage?.setVisible(true);
      throw error;
    }
    if (covered !== running) await covered?.toBackground();
    return running;
  }

  async #end(running: RunningAbility, result: AbilityResult): Promise<void> {
    if (running.state === 'ended') return;
    const stack = this.#stack;
    try {
      if (running.state === 'foreground') {
        stack.place(running, 'back');
        await this.#showBehind(running);
      }
      await running.toBackground();
      await running.closeWindow();
      await running.destroy();
    } finally {
      this.#discard(running, result);
    }
    const { moduleName } = running.declared;
    const isLastOfModule = stack.running.every((other) => other.declared.moduleName !== moduleName);
    if (isLastOfModule && !this.#stopped) this.#classes.destroyStage(moduleName);
    if (stack.running.length === 0 && !this.#stopped) void this.#endProcess();
  }

  /** The calls that the app made on its way out get a moment to finish. */
  async #endProcess(): Promise<void> {
    const { device } = this;
    const { process, scheduler, host } = device;
    if (process.isHeld || !process.hasCode) return;
    const end = host.activity.begin(device.name, 'ending the app');
    const deadline = scheduler.steadyClock() + LAST_CALLS_MS;
    const isBusy = (): boolean => host.activity.pending().some(({ group }) => group === process);
    do await new Promise<void>((resolve) => scheduler.setTimeout(resolve, 1));
    while (isBusy() && scheduler.steadyClock() < deadline);
    // An ability may have been started since.
    const isUnused = this.#stack.running.length === 0 && !this.#stopped && !device.stopped;
    await (isUnused ? device.endApp() : Promise.resolve()).finally(end);
  }

  /** Brings back what `running` had covered. */
  async #showBehind(running: RunningAbility): Promise<void> {
    const behind = this.#stack.running.findLast((other) => other !== running && other.windowStage);
    if (!behind) return;
    this.#stack.place(behind, 'front');
    await behind.toForeground();
  }

  #discard(running: RunningAbility, result: AbilityResult): void {
    running.discard();
    this.#stack.remove(running);
    if (this.#stopped) return;
    running.deliverResult?.(result);
    if (this.#stack.running.length === 0) this.#stack.emptied.emit();
  }

  #inTurn<T>(label: string, change: () => Promise<T>): Promise<T> {
    const done = this.#changes.run(() => {
      if (this.#stopped) throw new Error(`${quote(this.device.name)} has restarted or stopped.`);
      return change();
    });
    const end = this.device.begin(label);
    void this.#changes.run(() => {
      this.#stack.changed.emit();
      end();
    });
    return done;
  }
}
