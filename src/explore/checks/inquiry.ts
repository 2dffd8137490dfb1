// One run under examination, and the runs that it is compared with.
import { ExpectationError } from '../../scenario/player.js';
import { ScenarioError } from '../../scenario/scenario.js';
import { deviceOf, durationOf, isInput, relaunches, type Step } from '../../scenario/step.js';
import { Crash } from '../crashes.js';
import { type Bench } from '../bench.js';
import { QUIET_MS, type Session, type Setting } from '../session.js';
import { hasStored, type Trace, type Turn, type Write } from '../trace.js';
import { TypedTexts } from '../typed-texts.js';

/** Takes the step's place and its time, so that steps keep their numbers and the clock its readings. */
const idle = (step: Step): Step => ({ do: 'wait', ms: durationOf(step) });

const withoutOutage = (step: Step): Step =>
  /^(offline|online|partition|heal|link)$/.test(step.do) ? idle(step) : step;

function withoutFault(step: Step): Step {
  if (isInput(step)) return step.killAfter ? { ...step, killAfter: undefined } : step;
  return /^(kill|restart|shiftClock)$/.test(step.do) ? idle(step) : withoutOutage(step);
}

/** Each way to play the same steps, and how a finding names it. */
const COMPARISONS = {
  'no-faults': 'with no outage and no kill',
  'no-outage': 'with the network up and both apps running',
  'one-device': 'all on one device',
  'all-newer': 'with the newer version everywhere',
  'all-older': 'with the older version everywhere',
} as const;

export type Comparison = keyof typeof COMPARISONS;

export const sameSteps = (comparison: Comparison): string =>
  `The same steps, ${COMPARISONS[comparison]},`;

export class Inquiry {
  readonly typed: TypedTexts;
  readonly quietMs: number;
  readonly #played = new Map<string, Promise<Trace | undefined>>();

  constructor(
    private readonly bench: Bench,
    readonly setting: Setting,
    readonly trace: Trace,
    readonly isPatient: boolean,
    readonly restless: { isSpared(place: string): boolean; note(place: string): void },
  ) {
    this.typed = new TypedTexts(this.steps.slice(this.first));
    this.quietMs = isPatient ? QUIET_MS.patient : QUIET_MS.brief;
  }

  get steps(): Step[] {
    return this.trace.turns.map(({ step }) => step);
  }

  /** The index of the first step after the preparation. */
  get first(): number {
    return this.setting.preparation ?? 0;
  }

  get names(): string[] {
    return this.setting.devices.map(({ name }) => name);
  }

  /** The same for the keys of all items of one kind, on any device. */
  patternOf(key: string): string {
    return this.typed.pattern(this.names.reduce((rest, name) => rest.replaceAll(name, '#'), key));
  }

  /** Where a write went, for a finding. */
  placeOf(write: Write): { store: string; key: string; location: string | undefined } {
    return { store: write.store.title, key: write.key, location: write.location() };
  }

  /** Undefined if `use` cannot be played to its end. */
  async elsewhere<T>(
    setting: Setting,
    use: (session: Session) => Promise<T>,
  ): Promise<T | undefined> {
    try {
      return await this.bench.session(setting, use);
    } catch (error) {
      if ([Crash, ScenarioError, ExpectationError].some((type) => error instanceof type))
        return undefined;
      throw error;
    }
  }

  /** Undefined if there is nothing to compare: it is the same run, or a step means something else there. */
  compare(comparison: Comparison): Promise<Trace | undefined> {
    const steps = this.steps.map(this.#rewriter(comparison));
    const older = { 'all-newer': false, 'all-older': true }[comparison as string];
    const devices = this.setting.devices.map((device) => ({
      ...device,
      older: older ?? device.older,
    }));
    const key = JSON.stringify([steps, older]);
    if (key === JSON.stringify([this.steps, undefined])) return Promise.resolve(undefined);
    if (!this.#played.has(key)) {
      const play = (session: Session): Promise<Trace | undefined> =>
        this.#play(session, steps, older === undefined);
      this.#played.set(key, this.elsewhere({ ...this.setting, devices }, play));
    }
    return this.#played.get(key)!;
  }

  /** The same devices with none of the steps that store. With `older`, all have the one version. */
  untouched(older?: boolean): Promise<Trace | undefined> {
    const devices = this.setting.devices.map((device) => ({
      ...device,
      older: older ?? device.older,
    }));
    const steps = this.steps.map((step, index) =>
      index < this.first || !hasStored(this.trace.turns[index]!) ? step : idle(step),
    );
    return this.elsewhere({ ...this.setting, devices }, async (session) => {
      for (const step of steps)
        await session.play(step).catch((error: unknown) => {
          if (!(error instanceof ScenarioError)) throw error;
        });
      return session.conclude(this.quietMs, this.setting.devices);
    });
  }

  #rewriter(comparison: Comparison): (step: Step, index: number) => Step {
    const own = this.steps.slice(this.first);
    const actor = own.find(isInput)?.device;
    const rewrite = (step: Step): Step => {
      if (step.do === 'expect') return idle(step);
      if (comparison === 'no-faults') return withoutFault(step);
      if (comparison === 'one-device')
        return isInput(step)
          ? { ...step, device: actor!, killAfter: undefined }
          : step.do === 'wait'
            ? step
            : idle(step);
      if (comparison !== 'no-outage') return step;
      // The app still starts anew, so that its pages are as they were in the run.
      if (isInput(step) && step.killAfter) return { ...step, killAfter: Number.MAX_SAFE_INTEGER };
      return step.do === 'kill' ? { ...step, do: 'restart' } : withoutOutage(step);
    };
    return (step, index) => (index < this.first ? step : rewrite(step));
  }

  async #play(
    session: Session,
    steps: readonly Step[],
    hasSamePages: boolean,
  ): Promise<Trace | undefined> {
    const { turns } = this.trace;
    for (const [index, step] of steps.entries()) {
      const { saw } = turns[index]!;
      if (isInput(step) && saw && index >= this.first) {
        const way = hasSamePages ? this.#wayInFrom(index) : [];
        const shapeNow = (): string => session.look(step.device).shape;
        if (way.length > 0 && !way.some((turn) => turn.saw?.shape === shapeNow()))
          await session.restart(step.device);
        // This device may be logged in already, or be on the page that the other had to open.
        if (way.length > 1 && shapeNow() !== saw.shape) {
          await session.play(idle(step));
          continue;
        }
        if (session.look(step.device).sightOf(step, session.typed)?.control !== saw.control)
          return undefined;
      }
      await session.play(step);
    }
    return session.conclude(this.quietMs, this.setting.devices);
  }

  /** If the device has done nothing to its data since its launch: its input from `index` up to when it first does. */
  #wayInFrom(index: number): Turn[] {
    const { turns } = this.trace;
    const device = deviceOf(turns[index]!.step);
    const isOwn = ({ step }: Turn): boolean => deviceOf(step) === device;
    const meansData = ({ step, writes }: Turn): boolean =>
      writes.some(({ isByUser, store }) => isByUser && store.syncs) ||
      ('target' in step && this.typed.in(JSON.stringify(step.target)).length > 0);
    const before = turns.slice(this.first, index).filter(isOwn);
    if (before.slice(before.findLastIndex(({ step }) => relaunches(step)) + 1).some(meansData))
      return [];
    const ahead = turns.slice(index).filter((turn) => isOwn(turn) && turn.saw);
    const end = ahead.findIndex(meansData);
    return end < 0 ? ahead : ahead.slice(0, end + 1);
  }
}
