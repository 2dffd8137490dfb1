// Makes steps of what is done on the page.
import { relative, sep } from 'node:path';
import { steadyClock, wallClock } from '../../base/time.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import type { Emulator } from '../../emulator/emulator.js';
import { type Scenario, scenarioText } from '../../scenario/scenario.js';
import { durationOf, LAUNCH_MS, type Step } from '../../scenario/step.js';
import { targetOf } from '../../scenario/target-of.js';
import { isField } from '../../scenario/view.js';
import { projectOf } from '../../system/app-project.js';
import { ScreenChanges } from '../../system/arkui/display.js';
import type { RecordingState, Verdict } from '../scenario-protocol.js';
import type { FinishedInput, Inputs } from '../screens/inputs.js';
import { Desk } from './desk.js';
import { faultsOf, NO_FAULTS, stepsBetween } from './network-steps.js';
import { saidOf } from './step-words.js';

/** A shorter text is part of too many others to name a node. */
const TELLING_LENGTH = 3;

/** The emulator's devices and options, as a scenario with no steps. */
export function scenarioOf(emulator: Emulator): Scenario {
  return {
    arkdataScenario: 1,
    devices: emulator.devices.map(({ name, type }) => (name === type ? { name } : { name, type })),
    behaviour: emulator.host.settings.behaviour,
    ...emulator.host.service(Desk).explorer?.given,
    steps: [],
  };
}

export class Recording {
  readonly #steps: Step[] = [];
  readonly #desk: Desk;
  readonly #began = new Date(wallClock()).toISOString();
  readonly #stopListening: (() => void)[];
  #faults = NO_FAULTS;
  #hasGaps = false;
  #verdict: Verdict | undefined;
  /** The field of the last step, if that typed. */
  #field: object | undefined;
  /** Until when the last step lasts in a replay, and when an app last did something. */
  #lastsUntil = steadyClock() + LAUNCH_MS;
  #stirredAt = 0;

  constructor(
    private readonly emulator: Emulator,
    inputs: Inputs,
  ) {
    const { host, devices } = emulator;
    const stir = (): void => void (this.#stirredAt = steadyClock());
    this.#desk = host.service(Desk);
    this.#stopListening = [
      inputs.finished.listen((input) => this.addInput(input)),
      this.#desk.imported.listen(() => this.noteGap()),
      host.network.changed.listen(() => this.#followNetwork()),
      host.events.listen(({ type }) => type === 'change' && stir()),
      ...devices.map((device) => EmulatedDevice.unwrap(device).kept(ScreenChanges).listen(stir)),
    ];
    this.#followNetwork();
  }

  get isOn(): boolean {
    return this.#stopListening.length > 0;
  }

  get state(): RecordingState {
    const steps = this.#steps.map(saidOf);
    return { isOn: this.isOn, steps, hasGaps: this.#hasGaps, verdict: this.#verdict };
  }

  get #scenario(): Scenario {
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    return { ...scenarioOf(this.emulator), now: this.#began, timeZone, steps: this.#steps };
  }

  /** A pause becomes a wait only as far as an app did something in it, as by a timer. */
  add(step: Step): void {
    if (!this.isOn) return;
    const seconds = Math.ceil((this.#stirredAt - this.#lastsUntil) / 1000);
    if (seconds > 0) this.#steps.push({ do: 'wait', ms: seconds * 1000 });
    this.#steps.push(step);
    this.#field = undefined;
    this.#lastsUntil = steadyClock() + durationOf(step);
    this.#desk.touch();
  }

  addInput({ device: { name: device }, step, view, part }: FinishedInput): void {
    if (!this.isOn) return;
    if (step.do === 'back') return this.add({ device, ...step });
    // A click that only puts the caret in a field.
    if (!part || (step.do === 'tap' && isField(part) && !part.element.given('onClick'))) return;
    const last = this.#steps.at(-1);
    if (step.do === 'type' && last?.do === 'type' && this.#field === part.element) {
      this.#steps.pop();
      this.#lastsUntil = Infinity;
      this.add({ ...last, text: step.text });
    } else this.add({ device, ...step, target: targetOf(view, part, this.#typedIn) });
    if (step.do === 'type') this.#field = part.element;
  }

  /** For what changes the outcome, and has no step. */
  noteGap(): void {
    this.#hasGaps ||= this.isOn;
    this.#desk.touch();
  }

  drop(index: number): void {
    this.#steps.splice(index, 1);
    this.#field = undefined;
    if (!this.isOn) void this.judge();
    this.#desk.touch();
  }

  stop(): void {
    for (const stopListening of this.#stopListening.splice(0)) stopListening();
    this.#desk.touch();
  }

  /** Replays it out of sight. Of several at once, the last counts. */
  async judge(): Promise<void> {
    const { explorer, touch } = this.#desk;
    if (!explorer) return;
    const pending = (this.#verdict = { status: 'pending' });
    const verdict = await explorer.judge(structuredClone(this.#scenario));
    if (this.#verdict === pending) this.#verdict = verdict;
    touch();
  }

  /** Paths are from the working folder. A test holds the app's texts only as JSON. */
  text(form: 'scenario' | 'test'): string {
    const json = scenarioText(this.#scenario);
    if (form === 'scenario') return json;
    const root = projectOf(EmulatedDevice.unwrap(this.emulator.devices[0]!))?.root ?? '.';
    const project = JSON.stringify(relative('.', root).replaceAll(sep, '/') || '.');
    return `import { test } from 'node:test';
import { replay } from 'arkdata-emulator';

const scenario = ${json.trimEnd()};

test('the recorded steps play', () => replay(scenario, { project: ${project} }));
`;
  }

  readonly #typedIn = (shown: string): string | undefined =>
    this.#steps
      .flatMap((step) => (step.do === 'type' ? step.text : []))
      .filter((text) => text === shown || (text.length >= TELLING_LENGTH && shown.includes(text)))
      .sort((a, b) => b.length - a.length)[0];

  #followNetwork(): void {
    const before = this.#faults;
    this.#faults = faultsOf(this.emulator);
    for (const step of stepsBetween(before, this.#faults)) this.add(step);
  }
}
