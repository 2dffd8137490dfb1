// Takes steps out of a run for as long as it still shows its problem.
import { deviceOf, durationOf, isInput, type Step } from '../scenario/step.js';

/** Pairs are tried only in a run this short. */
const MAX_FOR_PAIRS = 12;

/** The first `kept` steps stay. `stillFails` gives the steps that it needed, or nothing if all went well. */
export async function shrink(
  start: readonly Step[],
  kept: number,
  stillFails: (steps: readonly Step[]) => Promise<readonly Step[] | undefined>,
): Promise<void> {
  let steps = start;
  const tried = new Set([JSON.stringify(start)]);
  const attempt = async (candidate: readonly Step[]): Promise<void> => {
    const key = JSON.stringify(candidate);
    if (tried.has(key)) return;
    tried.add(key);
    steps = (await stillFails(candidate)) ?? steps;
  };
  const drop = (isOut: (step: Step, index: number) => boolean): Promise<void> =>
    attempt(steps.filter((step, index) => index < kept || !isOut(step, index)));

  await drop(() => true);
  await drop((step) => !isInput(step));
  for (const device of new Set(steps.map(deviceOf)))
    await drop((step) => deviceOf(step) === device);
  for (let before: typeof steps | undefined; before !== steps;) {
    before = steps;
    for (const size of [16, 8, 4, 3, 2, 1].filter((most) => most < steps.length - kept)) {
      for (let end = steps.length; end - size >= kept;) {
        const { length } = steps;
        await drop((_, index) => index >= end - size && index < end);
        end = Math.min(steps.length, end - (steps.length < length || size > 4 ? size : 1));
      }
    }
    for (let index = kept; index < steps.length; index++) {
      const step = steps[index]!;
      if (isInput(step) && step.killAfter)
        await attempt(steps.with(index, { ...step, killAfter: undefined }));
    }
    // The last steps may only be letting the time pass until a timer fires.
    for (let count = 2; count <= 4 && count < steps.length - kept; count++) {
      const ms = steps.slice(-count).reduce((sum, step) => sum + durationOf(step), 0);
      await attempt([...steps.slice(0, -count), { do: 'wait', ms }]);
    }
    if (steps !== before || steps.length - kept > MAX_FOR_PAIRS) continue;
    // Going offline and coming back, or opening a page and closing it, go only together.
    for (let first = kept; first < steps.length; first++) {
      for (let second = first + 2; second < steps.length; second++)
        await drop((_, index) => index === first || index === second);
    }
  }
}
