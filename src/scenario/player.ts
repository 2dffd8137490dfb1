// Plays one step on an emulator.
import { appFrames } from '../base/call-site.js';
import { errorMessage } from '../base/errors.js';
import { isRecord } from '../base/guards.js';
import { quote } from '../base/text.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { describeScreen, NotShownError } from '../emulator/screen-search.js';
import { UnsettledError } from '../system/user-action.js';
import { HostErrors } from '../device/app-errors.js';
import { ScenarioError } from './scenario.js';
import { durationOf, type InputStep, isInput, LAUNCH_MS, type Step, SWIPES } from './step.js';
import { targetInWords } from './words.js';

/** An `expect` did not hold. */
export class ExpectationError extends Error {
  override readonly name = 'ExpectationError';
}

const SWIPE_VP = 200;
/** In one wait. A month with an interval of a second would otherwise take minutes. */
const MAX_TIMERS = 300;

/**
 * A step rejects with a `ScenarioError` if it cannot be played, with an `ExpectationError`, or else
 * with what the app threw.
 */
export class Player {
  /** When the present step ends. Runs that differ in a step thus stay at the same time of day. */
  #due: number;

  /** `install` puts `project` on a device. */
  constructor(
    readonly emulator: Emulator,
    private readonly project?: string,
  ) {
    this.#due = emulator.host.scheduler.steadyClock();
  }

  deviceNamed(name: string): EmulatedDevice {
    const { devices } = this.emulator;
    const device = devices.find((candidate) => candidate.name === name);
    if (device) return device;
    const names = devices.map((other) => other.name).join(', ');
    throw new ScenarioError(`There is no device ${quote(name)}. The devices are ${names}.`);
  }

  /** On simulated time, the step's duration passes too. */
  async play(step: Step): Promise<void> {
    try {
      await this.act(step);
    } catch (error) {
      if (!(error instanceof ScenarioError)) this.#due += durationOf(step);
      throw error;
    }
    await this.#pass(durationOf(step), step.do === 'wait');
  }

  /** Every scenario begins with a launch on each device, and then this. */
  launched(): Promise<void> {
    return this.#pass(LAUNCH_MS, false);
  }

  async #pass(ms: number, onRealTime: boolean): Promise<void> {
    const { simulation, scheduler } = this.emulator.host;
    if (simulation) {
      const now = scheduler.steadyClock();
      this.#due = this.#due + ms > now ? this.#due + ms : now + ms;
      if (ms > 0) await this.emulator.advanceAsleep(this.#due - now, MAX_TIMERS);
    } else if (onRealTime) await new Promise<void>((resolve) => scheduler.setTimeout(resolve, ms));
  }

  /** The step alone, with no time passing after it. */
  async act(step: Step): Promise<void> {
    const { emulator } = this;
    if (isInput(step)) return this.#input(step);
    if (step.do === 'wait') return;
    if (step.do === 'heal') await emulator.heal();
    else if (step.do === 'partition') await unplayable(() => emulator.partition(...step.groups));
    else {
      const device = this.deviceNamed(step.device);
      switch (step.do) {
        case 'expect':
          return expectOn(device, step);
        case 'launch':
          return device.launch();
        case 'restart':
          await device.kill();
          return device.launch();
        case 'install':
          await unplayable(() => device.install(this.project ?? '.'));
          return device.launch();
        case 'continue':
          return continueApp(device, step.to);
        case 'kill':
          await device.kill();
          break;
        case 'offline':
          await device.goOffline();
          break;
        case 'online':
          await device.goOnline();
          break;
        case 'collaborate':
          await unplayable(() => emulator.collaborate(device, step.to));
          break;
        case 'shiftClock':
          return unplayable(() => device.shiftClock(step.ms));
        case 'link': {
          const { to, latencyMs, jitterMs, dropRate } = step;
          return unplayable(() => emulator.setLink(device, to, { latencyMs, jitterMs, dropRate }));
        }
      }
    }
    await emulator.settled();
  }

  async #input(step: InputStep): Promise<void> {
    const device = this.deviceNamed(step.device);
    const writes = step.killAfter;
    const spare = writes === undefined ? undefined : device.killAfter({ writes });
    await byTheApp(device, () => touchScreen(device, step)).finally(spare);
    if (spare) await this.act({ do: 'restart', device: step.device });
  }
}

function touchScreen({ screen }: EmulatedDevice, step: InputStep): Promise<void> {
  switch (step.do) {
    case 'back':
      return screen.back();
    case 'type':
      return screen.type(step.target, step.text);
    case 'touch':
      return screen.touch(step.target, step.points);
    case 'swipe': {
      const [x, y] = SWIPES[step.direction];
      const along = (part: number): [number, number] => [
        SWIPE_VP * (1 + x * part),
        SWIPE_VP * (1 + y * part),
      ];
      return screen.touch(step.target, [along(0), along(0.5), along(1)]);
    }
    default:
      return screen[step.do](step.target);
  }
}

async function expectOn(
  { screen, name }: EmulatedDevice,
  { target, absent }: Extract<Step, { do: 'expect' }>,
): Promise<void> {
  if (!absent) {
    await screen.waitFor(target).catch((error: unknown) => {
      if (!(error instanceof NotShownError)) throw error;
    });
  }
  if (!screen.find(target) === Boolean(absent)) return;
  const what = `${absent ? 'shows' : 'does not show'} ${targetInWords(target)}`;
  throw new ExpectationError(`${name} ${what}. ${describeScreen(screen.tree())}`);
}

/** An ability may decline, and the other device may be out of reach. Neither is the app's error. */
async function continueApp(device: EmulatedDevice, to: string): Promise<void> {
  try {
    await device.continueTo(to);
  } catch (cause) {
    if (appFrames(isRecord(cause) && cause.stack).some(({ file }) => /\.e?ts$/.test(file)))
      throw cause;
    throw new ScenarioError(errorMessage(cause), { cause });
  }
}

async function unplayable(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (cause) {
    throw new ScenarioError(errorMessage(cause), { cause });
  }
}

/** An action rejects with what the app threw, or with why it could not be done. This tells which. */
async function byTheApp(device: EmulatedDevice, action: () => Promise<void>): Promise<void> {
  const thrown: unknown[] = [];
  const { host } = EmulatedDevice.unwrap(device);
  const stopListening = host.service(HostErrors).thrown.listen(({ error }) => thrown.push(error));
  try {
    await action();
  } catch (error) {
    if (thrown.includes(error) || error instanceof UnsettledError) throw error;
    throw new ScenarioError(errorMessage(error), { cause: error });
  } finally {
    stopListening();
  }
}
