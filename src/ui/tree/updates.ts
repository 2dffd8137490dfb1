import { Signal } from '../../base/signal.js';
import type { Device } from '../../device/device.js';
import { AppErrors } from '../../device/app-errors.js';
import { Display } from '../../system/arkui/display.js';
import { Reader, untracked } from '../state/tracking.js';
import { asOneBuild, evaluate } from './building.js';
import { catchUp, type Element } from './element.js';
import { rememberingShown } from './stale.js';

/** Each round is the answer to the state changes of the one before. */
const MAX_ROUNDS = 100;

/** Brings one window's elements up to date, a turn after their state has changed. */
export class Updates {
  /** Fires when the tree is up to date. What a listener changes is taken up at once. */
  readonly drawn = new Signal();
  readonly #stale = new Map<Element, () => void>();
  readonly #afterwards: [Element, () => void][] = [];
  #end: (() => void) | undefined;
  #isStopped = false;

  constructor(private readonly device: Device) {}

  get isPending(): boolean {
    return this.#end !== undefined;
  }

  /**
   * Runs `read` now and whenever state that it read has changed, and hands its result to `apply`,
   * whose reads do not count. Returns the function that stops this before the element's end.
   */
  keepFresh<T>(element: Element, read: () => T, apply: (result: T) => void): () => void {
    const errors = this.device.service(AppErrors);
    const reader = new Reader(() => {
      this.#stale.set(element, refresh);
      this.schedule();
    }, element.scope.owner);
    const readAll = (): { result: T } => ({ result: rememberingShown(element, read) });
    const refresh = (isFirst = false): void => {
      const outcome = evaluate(() => errors.guard(() => reader.run(readAll)));
      // A statement that writes what it reads runs once more after its first run, and no more.
      if (!isFirst) this.#stale.delete(element);
      if (outcome) untracked(() => evaluate(() => errors.guard(() => apply(outcome.result))));
    };
    const stop = (): void => {
      reader.stop();
      this.#stale.delete(element);
    };
    element.reader = reader;
    element.onDispose(stop);
    refresh(true);
    return stop;
  }

  /** Runs `task` once the tree is up to date, unless the element is gone by then. */
  afterwards(element: Element, task: () => void): void {
    this.#afterwards.push([element, task]);
    this.schedule();
  }

  /** Also for a change that needs no update, so that those who show the screen hear of it. */
  schedule(): void {
    if (this.#end || this.#isStopped) return;
    this.#end = this.device.begin('refreshing the screen');
    this.device.scheduler.setImmediate(() => {
      const end = this.#end!;
      this.flush();
      this.#end = undefined;
      if (!this.#isStopped) this.device.service(Display).changed.emit();
      end();
    });
  }

  flush(): void {
    const isFresh = (): boolean => this.#stale.size + this.#afterwards.length === 0;
    for (let round = 0; !this.#isStopped; round++) {
      catchUp();
      if (isFresh()) this.drawn.emit();
      if (isFresh()) return;
      if (round === MAX_ROUNDS) return this.#giveUp();
      const parentsFirst = [...this.#stale.keys()].sort((a, b) => a.handle - b.handle);
      for (const element of parentsFirst) {
        const refresh = this.#stale.get(element);
        this.#stale.delete(element);
        if (refresh && !element.isDisposed) asOneBuild(refresh);
      }
      for (const [element, task] of this.#afterwards.splice(0)) {
        if (!element.isDisposed) this.device.service(AppErrors).guard(task);
      }
    }
  }

  stop(): void {
    this.#isStopped = true;
  }

  #giveUp(): void {
    const [element] = [...this.#stale.keys(), ...this.#afterwards.map(([owner]) => owner)];
    this.#stale.clear();
    this.#afterwards.length = 0;
    const message =
      `${element!.place}: the page changes its state each time it is drawn, so it never comes to ` +
      `rest (stopped after ${MAX_ROUNDS} refreshes). Change state in a handler or in ` +
      'aboutToAppear, not in build().';
    this.device.service(AppErrors).report(new Error(message));
  }
}
