import { Signal } from '../../base/signal.js';
import { endOfTurn } from '../../base/time.js';
import type { Device } from '../../device/device.js';
import { AppErrors } from '../../device/app-errors.js';
import { projectOf } from '../app-project.js';
import { WindowStage } from '../arkui/window-stage.js';
import { LastExitReason, type LaunchParam, type LaunchReason } from './ability-constant.js';
import { AbilityStack, type Step } from './ability-stack.js';
import { Callee } from './callee.js';
import type { DeclaredAbility } from './declared-abilities.js';
import type { UIAbilityContext } from './ui-ability-context.js';
import { UIAbility } from './ui-ability.js';
import type { AbilityResult, Want } from './want.js';

export type AbilityState = 'background' | 'foreground' | 'ended';

/** The last API version on which a new want shows the page that is in front anew. */
const LAST_API_THAT_SHOWS_AGAIN = 9;

/**
 * One instance of an ability, and the steps of its life cycle. As on a device, an `async` callback
 * is not waited for, save `onDestroy`.
 */
export class RunningAbility {
  readonly stateChanged = new Signal<AbilityState>();
  state: AbilityState = 'background';
  /** A bare one until the app's class has loaded. */
  instance: UIAbility;
  /** Absent while an ability that was started by a call has never been shown. */
  windowStage: WindowStage | undefined;
  /** Whoever last started it for a result. */
  deliverResult: ((result: AbilityResult) => void) | undefined;
  /** From the start of its way to the foreground until it is there. */
  isComing = false;
  /** Started ahead of a continuation, which is then for this instance. */
  awaitsContinuation = false;
  #isMidTurn = false;
  #switchedOff = false;
  readonly #stopListening: () => void;

  constructor(
    private readonly device: Device,
    readonly declared: DeclaredAbility,
    readonly context: UIAbilityContext,
    /** What `onAcceptWant` answered, for the launch type `specified`. */
    readonly specifiedId?: string,
  ) {
    this.instance = Object.assign(new UIAbility(), { context });
    this.#stopListening = device.switchingOff.listen(() => {
      this.#switchedOff = true;
      this.#stopListening();
    });
  }

  /** A device takes all these steps in one turn, so no call of the app completes between them. */
  async come(steps: () => Promise<void>): Promise<void> {
    this.isComing = true;
    await steps().finally(() => (this.isComing = this.#isMidTurn = false));
  }

  async create(Ability: new () => UIAbility, want: Want, reason: LaunchReason): Promise<void> {
    const { context, specifiedId } = this;
    const callee = new Callee(this.device);
    const members = { context, callee, specifiedId, launchWant: want, lastRequestWant: want };
    this.instance = Object.assign(new Ability(), members);
    await this.#steps(() => this.#call('onCreate', want, launchParamOf(reason)));
  }

  async takeWant(want: Want, reason: LaunchReason): Promise<void> {
    this.instance.lastRequestWant = want;
    await this.#steps(() => this.#call('onNewWant', want, launchParamOf(reason)));
    const showsAgain = (projectOf(this.device)?.targetApi ?? Infinity) <= LAST_API_THAT_SHOWS_AGAIN;
    if (showsAgain && this.state === 'foreground') this.windowStage?.setVisible(true);
  }

  /** Gives the ability its window, unless it has one. */
  async openWindow(): Promise<void> {
    if (!this.windowStage)
      await this.#steps(() => this.#call('onWindowStageCreate', this.#window()));
  }

  /** In place of `openWindow`, for an ability that continues from another device. */
  restoreWindow(restorePages: (windowStage: WindowStage) => unknown): Promise<void> {
    return this.#steps(
      () => restorePages(this.#window()),
      () => this.#call('onWindowStageRestore', this.#window()),
    );
  }

  async toForeground(): Promise<void> {
    if (this.state !== 'background') return;
    await this.#steps(
      () => this.#call('onWillForeground'),
      () => this.#enter('foreground'),
      () => this.#call('onForeground'),
      () => this.#call('onDidForeground'),
    );
  }

  async toBackground(): Promise<void> {
    if (this.state !== 'foreground') return;
    await this.#steps(
      () => this.#call('onWillBackground'),
      () => this.#enter('background'),
      () => this.#call('onBackground'),
      () => this.#call('onDidBackground'),
    );
  }

  async closeWindow(): Promise<void> {
    const { windowStage } = this;
    if (!windowStage) return;
    await this.#steps(
      () => this.#call('onWindowStageWillDestroy', windowStage),
      () => this.#dropWindow(),
      () => this.#call('onWindowStageDestroy'),
    );
  }

  async destroy(): Promise<void> {
    if (!this.#switchedOff) await this.#call('onDestroy');
  }

  /** The last step, also for an ability whose callback threw. */
  discard(): void {
    this.#stopListening();
    if (this.#switchedOff || this.state === 'ended') return;
    this.#dropWindow();
    this.#enter('ended');
  }

  #call<S extends Step>(step: S, ...args: Parameters<UIAbility[S]>): unknown {
    const outcome: unknown = Reflect.apply(this.instance[step], this.instance, args);
    this.device.service(AbilityStack).stepped.emit({ ability: this.instance, step });
    return outcome;
  }

  #window(): WindowStage {
    this.windowStage ??= new WindowStage(this.device, this.context);
    return (this.context.windowStage = this.windowStage);
  }

  #dropWindow(): void {
    this.windowStage?.destroy();
    this.windowStage = undefined;
  }

  #enter(state: AbilityState): void {
    this.state = state;
    this.windowStage?.setVisible(state === 'foreground');
    this.stateChanged.emit(state);
  }

  /** What a step throws stops the rest. */
  async #steps(...steps: (() => unknown)[]): Promise<void> {
    for (const step of steps) {
      await (this.#isMidTurn ? endOfTurn() : this.device.scheduler.nextTurn());
      this.#isMidTurn = this.isComing;
      if (this.#switchedOff || this.device.process.isDead) return;
      const outcome = step();
      this.device.service(AppErrors).guard(() => outcome);
    }
  }
}

function launchParamOf(launchReason: LaunchReason): LaunchParam {
  return { launchReason, lastExitReason: LastExitReason.NORMAL, lastExitMessage: '' };
}
