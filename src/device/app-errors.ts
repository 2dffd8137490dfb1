import { inspect } from 'node:util';
import { atExit } from '../base/at-exit.js';
import { appFrames } from '../base/call-site.js';
import { isRecord } from '../base/guards.js';
import { Signal } from '../base/signal.js';
import { printable, quote } from '../base/text.js';
import { claimUncaught } from '../base/uncaught.js';
import { AppEndedError, type AppProcess } from './app-process.js';
import type { Device, Stoppable } from './device.js';

/** A device survives a rejection, and not an exception. */
export type ErrorKind = 'exception' | 'rejection';

export interface AppError {
  readonly device: Device;
  readonly error: unknown;
  readonly kind: ErrorKind;
  /** Whether an action is under way, which will reject. */
  readonly failsAction: boolean;
}

/** The errors of the apps on all devices of one emulator. */
export class HostErrors {
  /** Fires for every error, for those who show it. */
  readonly thrown = new Signal<AppError>();
  /** What each action under way has caught. */
  readonly actions = new Set<unknown[]>();
  /** Set by one who answers for every error in `thrown`. None then waits for `settled()`. */
  isTakenOver = false;
  #held: { readonly error: unknown; readonly release: () => void } | undefined;

  /** A promise that the app let go of belongs to no action, so its rejection waits for `settled()`. */
  add(device: Device, error: unknown, kind: ErrorKind, isLoose: boolean): void {
    const { thrown } = this;
    const actions = isLoose ? [] : [...this.actions];
    const isFirstOfAction = actions.some((caught) => caught.length === 0);
    for (const caught of actions) caught.push(error);
    if (actions.length === 0 && !this.isTakenOver) this.#hold(device, error);
    if (thrown.observed) thrown.emit({ device, error, kind, failsAction: actions.length > 0 });
    else if (!isFirstOfAction) device.hints.report('app-threw', `The app threw ${detailOf(error)}`);
  }

  /** Throws the first error that has come outside an action since the last call. */
  throwHeld(): void {
    const held = this.#held;
    if (!held) return;
    this.#held = undefined;
    held.release();
    throw passOn(held.error);
  }

  /** A program that never asks must not end as if all were well. */
  #hold(device: Device, error: unknown): void {
    const message = `The app on ${quote(device.name)} threw ${detailOf(error)}`;
    this.#held ??= {
      error: error instanceof Error ? error : new Error(message, { cause: error }),
      release: atExit(() => {
        if (!this.#held) return;
        process.stderr.write(printable(`${message}\n`));
        process.exitCode ||= 1;
      }),
    };
  }
}

/** What the app's own code throws, on one device. */
export class AppErrors implements Stoppable {
  readonly #process: AppProcess;
  readonly #files = new Set<string>();
  #lastSkip: { readonly call: string } | undefined;
  readonly #excused = new WeakSet<object>();
  #skipBeforeTurn: object | undefined;
  #turn = 0;

  constructor(private readonly device: Device) {
    this.#process = device.process;
  }

  /** Takes the rejections that nothing handles in the code of `file`. */
  watch(file: string): void {
    this.#files.add(file);
    watching.add(this);
    claimUncaught(AppErrors.#claim);
    this.enter();
  }

  /** Notes that the app's code is about to run, or its promises to settle. */
  enter(): void {
    this.#turn = ++turns;
  }

  stop(): void {
    watching.delete(this);
  }

  noteSkipped(call: string): void {
    this.#lastSkip = { call };
  }

  /** Marks the failure of a call that only the emulator could not make. An app need not handle it. */
  excuse(call: string, error: Error): Error {
    this.noteSkipped(call);
    this.#excused.add(error);
    return error;
  }

  get lastSkipped(): string | undefined {
    return this.#lastSkip?.call;
  }

  /** Fails the actions under way, or else the next `settled()` or `close()`. */
  report(error: unknown, kind: ErrorKind = 'exception', isLoose = false): void {
    if (this.#process.isDead || this.device.stopped || error instanceof AppEndedError) return;
    // JSON.parse quotes too little of such a text to name the call.
    if (isEngineError(error) && error.message.includes('[skipped:')) {
      const hint = `The app used the result of a skipped call as real data. The last call skipped was ${this.lastSkipped}. Supply it with registerStandIn or device.standIn.`;
      Object.assign(error, { hint });
      this.device.hints.report('failed-after-skip', hint);
    }
    this.device.host.service(HostErrors).add(this.device, error, kind, isLoose);
  }

  /** Calls app code, and reports what it throws or, without waiting, rejects with. */
  guard<T>(call: () => T): T | undefined {
    if (this.#process.isDead) return undefined;
    const skipBefore = (this.#skipBeforeTurn = this.#lastSkip);
    this.enter();
    try {
      const result = call();
      if (result instanceof Promise) result.catch((error) => this.#rejected(error, skipBefore));
      return result;
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  /** After a skip the fault is likely to be ours: the call gave the app nothing to work with. */
  #rejected(error: unknown, skipBefore: object | undefined, isLoose = false): void {
    if (isRecord(error) && this.#excused.has(error)) return;
    const skip = this.#lastSkip;
    if (!skip || skip === skipBefore || !isEngineError(error))
      return this.report(error, 'rejection', isLoose);
    this.device.hints.report(
      'failed-after-skip',
      `After ${skip.call} was skipped, the app's async code failed. The app goes on. ${error.stack}`,
    );
  }

  /**
   * The stack tells whether a rejection is an app's, and the latest turn tells on which device.
   * Following each promise to its origin would slow them all.
   */
  static #claim(this: void, event: string, reason: unknown): boolean {
    if (event !== 'unhandledRejection' || (isRecord(reason) && passedOn.has(reason))) return false;
    const stack = isRecord(reason) ? reason.stack : undefined;
    const files = appFrames(stack).map(({ file }) => file);
    const owner = [...watching]
      .sort((a, b) => b.#turn - a.#turn)
      .find((errors) => !stack || files.some((file) => errors.#files.has(file)));
    if (owner) owner.#rejected(reason, owner.#skipBeforeTurn, true);
    return owner !== undefined;
  }
}

/** The apps that run in this process, of all emulators. */
const watching = new Set<AppErrors>();
const passedOn = new WeakSet<object>();
let turns = 0;

/** For an app's error that is thrown at a test: if nothing handles it there, that is the test's doing. */
export function passOn(error: unknown): unknown {
  if (isRecord(error)) passedOn.add(error);
  return error;
}

function isEngineError(error: unknown): error is Error {
  return (error instanceof TypeError || error instanceof SyntaxError) && !('hint' in error);
}

function detailOf(error: unknown): string {
  return (error instanceof Error && error.stack) || inspect(error);
}
