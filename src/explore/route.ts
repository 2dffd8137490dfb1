import { deviceOf, relaunches } from '../scenario/step.js';
import { hasStored, type Turn } from './trace.js';

/** The input that brings a fresh launch to the page that a device is on, and stores as little as it can. */
export function routeOf(turns: readonly Turn[], device: string): Turn[] {
  let route: Turn[] = [];
  for (const turn of turns) {
    const { step, saw, shapeAfter } = turn;
    if (deviceOf(step) !== device) continue;
    if (relaunches(step) || step.do === 'kill') route = [];
    else if (!saw) continue;
    else if (!hasStored(turn)) route.push(turn);
    else if (saw.shape !== shapeAfter) {
      // A form that is saved leads back to where it was opened. A log-in leads on.
      const opened = route.findLastIndex((earlier) => earlier.saw?.shape === shapeAfter);
      route = opened < 0 ? [...route, turn] : route.slice(0, opened);
    }
  }
  return route;
}
