import { buildInto, nextChild } from './building.js';

type Arm = [index: number, block: () => void];

/** `if`. An arm is built when it is chosen, and kept for as long as it stays so. */
export function branch(place: string, choose: () => Arm | undefined): void {
  const element = nextChild(place);
  let chosen: number | undefined;
  element.scope.window.updates.keepFresh(element, choose, (arm) => {
    const [index, block] = arm ?? [];
    if (index === chosen) return;
    chosen = index;
    element.clear();
    buildInto(element, block);
  });
}
