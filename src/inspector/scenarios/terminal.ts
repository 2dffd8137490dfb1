// The running app's side of `arkdata do`.
import * as v from 'valibot';
import { errorMessage } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { Turns } from '../../base/turns.js';
import { HostErrors } from '../../device/app-errors.js';
import { AppRunner } from '../../emulator/app-runner.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import type { Emulator } from '../../emulator/emulator.js';
import { describeError } from '../../loader/describe-error.js';
import { Player } from '../../scenario/player.js';
import { isInput, STEP, type Step } from '../../scenario/step.js';
import { firstMatch } from '../../scenario/target-of.js';
import { type View, viewOf } from '../../scenario/view.js';
import { nextStir } from '../next-stir.js';
import type { AnswerOf } from '../protocol.js';
import { Refusal } from '../refused-request.js';
import type { Order } from '../scenario-protocol.js';
import type { Recording } from './recording.js';
import { queryFor, screenLines } from './screen-lines.js';

const MAX_NEWS = 20;
const START_MS = 30_000;

/** What follows each verb. */
const USAGES: Record<string, string | undefined> = {
  ...{ look: '', back: '', offline: '', online: '', kill: '', launch: '', restart: '' },
  ...{ tap: 'TARGET', doubleTap: 'TARGET', longPress: 'TARGET', submit: 'TARGET' },
  ...{ type: 'TARGET TEXT', swipe: 'TARGET left|right|up|down', touch: 'TARGET "X,Y X,Y"' },
  ...{ expect: 'TARGET', continue: 'DEVICE', collaborate: 'DEVICE', partition: 'DEVICE', heal: '' },
  ...{ wait: 'MILLISECONDS', shiftClock: 'MILLISECONDS' },
};

export class Terminal {
  readonly #turns = new Turns();
  /** The hints and errors since the last answer. */
  readonly #news = new Set<string>();
  #thrown = 0;

  constructor(private readonly emulator: Emulator) {
    const { host } = emulator;
    host.events.listen((event) => {
      if (event.type !== 'hint') return;
      const place = event.location ? ` (${event.location})` : '';
      this.#tell(`[${event.device}] hint ${event.id}: ${event.message}${place}`);
    });
    host.service(HostErrors).thrown.listen(({ device, error }) => {
      this.#thrown++;
      this.#tell(`[${device.name}] ${describeError(error)}`);
    });
  }

  do(order: Order, recording: Recording | undefined): Promise<AnswerOf<'do'>> {
    return this.#turns.run(() => this.#do(order, recording));
  }

  #tell(line: string): void {
    this.#news.add(line);
    for (const old of [...this.#news].slice(0, -MAX_NEWS)) this.#news.delete(old);
  }

  async #do(order: Order, recording: Recording | undefined): Promise<AnswerOf<'do'>> {
    // A script's first step comes as soon as the address is printed. What never starts has to show too.
    const runner = AppRunner.of(this.emulator);
    const patience = AbortSignal.timeout(START_MS);
    while (runner.starting.size > 0 && !patience.aborted)
      await nextStir(runner.changed, patience, START_MS);
    const { devices } = this.emulator;
    const device = devices.find(({ name }) => name === order.device);
    if (!device) {
      const names = devices.map(({ name }) => name).join(', ');
      throw new Refusal(404, `No device named ${quote(order.device)} runs here, only ${names}.`);
    }
    const view = viewOf(EmulatedDevice.unwrap(device));
    const step = stepOf(order, view);
    const [before, thrown] = [devices.map(screenOf), this.#thrown];
    let failure: string | undefined;
    try {
      // An input is named by the screen before it. The recording follows the network by itself.
      const isAimed = step && isInput(step) && step.do !== 'back';
      if (isAimed) recording?.addInput({ device, step, view, part: firstMatch(view, step.target) });
      if (step) await this.#play(device, step);
      if (step && !isAimed && !/^(offline|online|partition|heal)$/.test(step.do))
        recording?.add(step);
    } catch (error) {
      // The screen is printed anyway.
      failure = errorMessage(error).replace(/ The screen shows:[^]*/, '');
    }
    if (step && this.#thrown > thrown) failure = 'The app threw an error in this step.';
    else if (step && /^(launch|restart)$/.test(step.do)) failure ??= runner.failures.get(device);
    const lines = devices.flatMap((other, index) => {
      const screen = screenOf(other);
      const isAskedFor = other === device && (!step || failure !== undefined);
      return isAskedFor || screen !== before[index] ? screen : [];
    });
    if (lines.length === 0) lines.push('No screen changed.');
    lines.push(...this.#news);
    // An app that does not compile has thrown nothing.
    const stopper = view.parts.length === 0 && !step && runner.failures.get(device);
    if (stopper && this.#news.size === 0) lines.push(`[${device.name}] ${stopper}`);
    this.#news.clear();
    return { lines, failure };
  }

  async #play(device: EmulatedDevice, step: Step): Promise<void> {
    if (step.do === 'restart') await device.kill();
    // The runner knows which ability or file the command runs.
    if (step.do === 'launch' || step.do === 'restart')
      await AppRunner.of(this.emulator).launch([device]);
    else await new Player(this.emulator).play(step);
  }
}

function screenOf(device: EmulatedDevice): string {
  const lines = screenLines(viewOf(EmulatedDevice.unwrap(device)));
  return [`${device.name}${device.online ? '' : ' (offline)'}:`, ...lines].join('\n  ');
}

/** Undefined for `look`. */
function stepOf(order: Order, view: View): Step | undefined {
  const { device, verb, target: word, text, beside, index, absent } = order;
  const usage = Object.hasOwn(USAGES, verb) ? USAGES[verb] : undefined;
  if (usage === undefined) {
    const verbs = Object.keys(USAGES).join(', ');
    throw new Refusal(400, `There is no verb ${quote(verb)}. The verbs are ${verbs}.`);
  }
  const misuse = new Refusal(400, `Write: arkdata do DEVICE ${verb} ${usage}`.trim());
  const takesTarget = usage.startsWith('TARGET');
  const hasStrayOption =
    (absent && verb !== 'expect') || (!takesTarget && (beside ?? index) !== undefined);
  const isComplete =
    (word !== undefined) === (usage !== '') && (text !== undefined) === usage.includes(' ');
  if (hasStrayOption || !isComplete) throw misuse;
  if (verb === 'look') return undefined;
  const narrowing = {
    ...(beside !== undefined && { beside }),
    ...(index !== undefined && { index }),
  };
  const target = takesTarget && queryFor(view, verb, word!, narrowing);
  const members: Record<string, object | undefined> = {
    type: { device, target, text },
    swipe: { device, target, direction: text },
    touch: { device, target, points: text?.split(/\s+/).map((xy) => xy.split(',').map(Number)) },
    expect: { device, target, absent },
    continue: { device, to: word },
    collaborate: { device, to: word },
    partition: { groups: [[device], [word]] },
    heal: {},
    wait: { ms: Number(word) },
    shiftClock: { device, ms: Number(word) },
  };
  const given = { ...(members[verb] ?? (target ? { device, target } : { device })), do: verb };
  const { success, output } = v.safeParse(STEP, given);
  if (!success) throw misuse;
  return output;
}
