// One thing that a user, or the world, does. The explorer, replay, `do` and the recorder share it.
import * as v from 'valibot';
import type { ScreenTarget } from '../emulator/screen-search.js';

const name = v.pipe(v.string(), v.nonEmpty());
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const text = v.optional(v.string());
const query = { text, contains: text, id: text, type: text, placeholder: text, image: text };

const target: v.GenericSchema<ScreenTarget> = v.lazy((given) =>
  typeof given === 'string'
    ? v.string()
    : v.strictObject({ ...query, beside: text, index: v.optional(count) }),
);

export const DIRECTIONS = ['left', 'right', 'up', 'down'] as const;

/** The way that the finger goes. */
export const SWIPES = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] } as const;

/** The app dies after so many writes of the step, or else at its end, and is launched again. */
const killAfter = v.optional(v.pipe(count, v.minValue(1)));
const onDevice = { device: name };
const onNode = { device: name, target, killAfter };

export const STEP = v.variant('do', [
  v.strictObject({ do: v.picklist(['tap', 'doubleTap', 'longPress', 'submit']), ...onNode }),
  v.strictObject({ do: v.literal('type'), ...onNode, text: v.string() }),
  v.strictObject({ do: v.literal('swipe'), ...onNode, direction: v.picklist(DIRECTIONS) }),
  v.strictObject({
    do: v.literal('touch'),
    ...onNode,
    points: v.pipe(v.array(v.strictTuple([v.number(), v.number()])), v.nonEmpty()),
  }),
  v.strictObject({ do: v.literal('back'), ...onDevice, killAfter }),
  v.strictObject({ do: v.literal('expect'), ...onDevice, target, absent: v.optional(v.boolean()) }),
  v.strictObject({
    do: v.picklist(['offline', 'online', 'kill', 'launch', 'restart', 'install']),
    ...onDevice,
  }),
  v.strictObject({ do: v.picklist(['continue', 'collaborate']), ...onDevice, to: name }),
  v.strictObject({ do: v.literal('shiftClock'), ...onDevice, ms: v.pipe(v.number(), v.finite()) }),
  v.strictObject({
    do: v.literal('link'),
    ...onDevice,
    to: name,
    latencyMs: v.optional(v.number()),
    jitterMs: v.optional(v.number()),
    dropRate: v.optional(v.number()),
  }),
  v.strictObject({ do: v.literal('partition'), groups: v.array(v.array(name)) }),
  v.strictObject({ do: v.literal('heal') }),
  v.strictObject({ do: v.literal('wait'), ms: count }),
]);

/** One step of a scenario. docs/guides/scenarios.md lists the verbs. */
export type Step = v.InferOutput<typeof STEP>;

/** A step that a finger or a key does to the app. */
export type InputStep = Extract<Step, { do: string; killAfter?: number }> &
  Record<'do', (typeof INPUT_VERBS)[number]>;

const INPUT_VERBS = [
  'tap',
  'doubleTap',
  'longPress',
  'submit',
  'type',
  'swipe',
  'touch',
  'back',
] as const;

export function isInput(step: Step): step is InputStep {
  return (INPUT_VERBS as readonly string[]).includes(step.do);
}

export function deviceOf(step: Step): string | undefined {
  return 'device' in step ? step.device : undefined;
}

/** Every device that a step names. */
export function devicesIn(step: Step): string[] {
  if (step.do === 'partition') return step.groups.flat();
  return [deviceOf(step) ?? [], 'to' in step ? step.to : []].flat();
}

/** Whether the app starts anew during the step. */
export function relaunches(step: Step): boolean {
  return isInput(step) ? step.killAfter !== undefined : /^(launch|restart|install)$/.test(step.do);
}

/** Long enough for a splash page. */
export const LAUNCH_MS = 4000;
const STEP_MS = 1000;

/** The simulated time that a step takes, as no user taps twice in one millisecond. */
export function durationOf(step: Step): number {
  if (step.do === 'wait') return step.ms;
  if (step.do === 'expect') return 0;
  return relaunches(step) ? LAUNCH_MS : STEP_MS;
}
