// Takes steps out of a run for as long as it still shows its problem.
import { isInput, type Step } from '../scenario/step.js';

/** Pairs are tried only in a run this short. */
const MAX_FOR_PAIRS = 12;

/** Each way to make `steps` simpler, the boldest first. The first `kept` steps stay. */
function* simpler(steps: readonly Step[], kept: number): Generator<Step[]> {
  const own = steps.length - kept;
  const without = (isOut: (index: number) => boolean): Step[] =>
    steps.filter((_, index) => index < kept || !isOut(index - kept));
  const sizes = new Set(
    [own, own >> 1, own >> 2, 3, 2, 1].filter((size) => size > 0 && size <= own),
  );
  for (const size of [...sizes].sort((a, b) => b - a)) {
    const stride = size > 3 ? size >> 1 : 1;
    for (let end = own; end >= size; end -= stride)
      yield without((index) => index >= end - size && index < end);
  }
  for (const [index, step] of steps.entries()) {
    if (index >= kept && isInput(step) && step.killAfter)
      yield steps.with(index, { ...step, killAfter: undefined });
  }
  // Going offline and coming back, or opening a page and closing it, go only together.
  for (let first = 0; own <= MAX_FOR_PAIRS && first < own; first++) {
    for (let second = first + 2; second < own; second++)
      yield without((index) => index === first || index === second);
  }
}

/** `stillFails` gives the steps that it needed of those that it was given, or nothing if all went well. */
export async function shrink(
  steps: readonly Step[],
  kept: number,
  stillFails: (steps: readonly Step[]) => Promise<readonly Step[] | undefined>,
): Promise<void> {
  const tried = new Set<string>();
  for (let shorter: typeof steps | undefined = steps; shorter;) {
    const candidates = simpler(shorter, kept);
    shorter = undefined;
    for (const candidate of candidates) {
      const key = JSON.stringify(candidate);
      if (tried.has(key)) continue;
      tried.add(key);
      if ((shorter = await stillFails(candidate))) break;
    }
  }
}
