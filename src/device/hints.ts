import { CallSite } from '../base/call-site.js';
import type { Signal } from '../base/signal.js';
import { printable } from '../base/text.js';
import { type Difference, ON_A_DEVICE } from './behaviour.js';
import type { EmulatorEvent } from './events.js';

/** `warn` prints each hint once; `silent` only emits events; `throw` turns warnings into errors. */
export type HintMode = 'warn' | 'silent' | 'throw';

export const HINT_MODES: readonly HintMode[] = ['warn', 'silent', 'throw'];

/** Bounds the memory of a program whose every failure has a message of its own. */
const MAX_REMEMBERED = 10_000;

/** A warning, under `hints: 'throw'`. */
export class HintError extends Error {
  override readonly name = 'HintError';

  constructor(
    readonly id: string,
    readonly hint: string,
  ) {
    super(hint);
    const frames = new CallSite().frames.map(({ text }) => text);
    if (frames.length > 0) this.stack = [`HintError: ${hint}`, ...frames].join('\n');
  }
}

/** Tells the developer what one device does not tell the app. Every hint is also an event. */
export class Hints {
  /** A test runner puts its own here, to show a hint with the failure that it explains. */
  print: (line: string, message: string) => void = (line) => process.stderr.write(line);
  readonly #printed = new Set<string>();
  readonly #reliedOn = new Set<Difference>();
  #deferred: HintError | undefined;

  constructor(
    private readonly deviceName: string,
    private readonly mode: HintMode,
    private readonly events: Signal<EmulatorEvent>,
  ) {}

  /** An outcome too common to print, such as a `get` that misses. */
  routine(id: string, message: string, site = new CallSite()): void {
    const event = { type: 'hint', device: this.deviceName, id, message } as const;
    const get = (): string | undefined => site.frames[0]?.place;
    this.events.emit(Object.defineProperty(event, 'location', { get }));
  }

  /** Explains a failure that the app is told of anyway, or a state that the user asked for. */
  explain(id: string, message: string, site = new CallSite()): void {
    this.routine(id, message, site);
    if (this.isQuietAbout(message)) return;
    if (this.#printed.size >= MAX_REMEMBERED) this.#printed.clear();
    this.#printed.add(message);
    const place = site.frames[0]?.place;
    const line = `[${this.deviceName}] hint: ${message}${place ? ` (at ${place})` : ''}\n`;
    this.print(printable(line), message);
  }

  /** Whether `explain` would print nothing for this message. */
  isQuietAbout(message: string): boolean {
    return this.mode === 'silent' || this.#printed.has(message);
  }

  /** A silent problem in the app's current call. Under `throw` that call fails: warn, then act. */
  warn(id: string, message: string): void {
    if (this.mode !== 'throw') return this.explain(id, message);
    this.routine(id, message);
    throw new HintError(id, message);
  }

  /** A silent problem outside any call. Under `throw` the next `settled()` or `close()` rejects. */
  warnLater(id: string, message: string): void {
    if (this.mode !== 'throw') return this.explain(id, message);
    this.routine(id, message);
    this.#deferred ??= new HintError(id, `[${this.deviceName}] ${message}`);
  }

  /** Says once that the app did `what`, which works here but not on a current device. */
  reliesOn(difference: Difference, what: string): void {
    if (this.#reliedOn.has(difference)) return;
    this.#reliedOn.add(difference);
    this.warnLater(`behaviour-${difference}`, `${what} ${ON_A_DEVICE[difference]}`);
  }

  /** Like `reliesOn`, but only advice: it fails nothing under `throw`. */
  advises(difference: Difference, what: string): void {
    if (this.#reliedOn.has(difference)) return;
    this.#reliedOn.add(difference);
    this.explain(`behaviour-${difference}`, `${what} ${ON_A_DEVICE[difference]}`);
  }

  hasSaid(difference: Difference): boolean {
    return this.#reliedOn.has(difference);
  }

  /** The first warning that `warnLater` held back since the last call. */
  takeDeferred(): HintError | undefined {
    const deferred = this.#deferred;
    this.#deferred = undefined;
    return deferred;
  }
}
