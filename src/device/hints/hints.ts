import type { HintId } from '../../base/hint-id.js';
import { CallSite, withLocation } from '../../base/call-site.js';
import type { Signal } from '../../base/signal.js';
import { printable } from '../../base/text.js';
import { type IdOf, severityOf } from './catalogue.js';
import { type Difference, ON_A_DEVICE } from '../behaviour.js';
import type { EmulatorEvent } from '../events.js';

/** `warn` prints each hint once; `silent` only emits events; `throw` turns warnings into errors. */
export type HintMode = 'warn' | 'silent' | 'throw';

export const HINT_MODES: readonly HintMode[] = ['warn', 'silent', 'throw'];

/** Bounds the memory of a program whose every failure has a message of its own. */
const MAX_REMEMBERED = 10_000;

/** A warning, under `hints: 'throw'`. */
export class HintError extends Error {
  override readonly name = 'HintError';

  constructor(
    readonly id: HintId,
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

  /** Under `throw`, a warning makes the next `settled()` or `close()` reject. */
  report(id: HintId, message: string): void {
    if (!this.#isFatal(id)) return void this.explain(id, message);
    this.#emit(id, message);
    this.#deferred ??= new HintError(id, `[${this.deviceName}] ${message}`);
  }

  /** A warning about the app's current call, which under `throw` fails: report, then act. */
  reportInCall(id: IdOf<'warning'>, message: string): void {
    if (!this.#isFatal(id)) return void this.explain(id, message);
    this.#emit(id, message);
    throw new HintError(id, message);
  }

  /** For the hint of an error, whose call has failed already. Returns whether it was printed. */
  explain(id: HintId, message: string, site = new CallSite()): boolean {
    this.#emit(id, message, site);
    const isQuiet = this.mode === 'silent' || severityOf(id) === 'routine';
    if (isQuiet || this.#printed.has(message)) return false;
    if (this.#printed.size >= MAX_REMEMBERED) this.#printed.clear();
    this.#printed.add(message);
    const place = site.frames[0]?.place;
    const line = `[${this.deviceName}] hint: ${message}${place ? ` (at ${place})` : ''}\n`;
    this.print(printable(line), message);
    return true;
  }

  /** Says once that the app did `what`, which works here but not on a current device. */
  reliesOn(difference: Difference, what: string): void {
    if (this.#reliedOn.has(difference)) return;
    this.#reliedOn.add(difference);
    this.report(`behaviour-${difference}`, `${what} ${ON_A_DEVICE[difference]}`);
  }

  hasSaid(difference: Difference): boolean {
    return this.#reliedOn.has(difference);
  }

  /** The first warning that `report` held back since the last call. */
  takeDeferred(): HintError | undefined {
    const deferred = this.#deferred;
    this.#deferred = undefined;
    return deferred;
  }

  #isFatal(id: HintId): boolean {
    return this.mode === 'throw' && severityOf(id) === 'warning';
  }

  #emit(id: HintId, message: string, site = new CallSite()): void {
    const event = { type: 'hint', device: this.deviceName, id, message } as const;
    this.events.emit(withLocation(event, site));
  }
}
