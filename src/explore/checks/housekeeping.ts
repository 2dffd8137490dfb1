// What a sound app may remove or reset by itself: what is old, and what its user has put away.
import { relaunches } from '../../scenario/step.js';
import { momentsOf, shownText, type Turn } from '../trace.js';
import type { Inquiry } from './inquiry.js';
import { recordWith } from './leaves.js';

const LONG_MS = 3_600_000;

export const isLongWait = ({ step }: Turn): boolean => step.do === 'wait' && step.ms >= LONG_MS;

/** Such a launch may begin a new day or drop what has expired, and a comparison lacks it. */
export function relaunchesMuchLater({ trace: { turns } }: Inquiry): boolean {
  const wait = turns.findIndex(isLongWait);
  return (
    wait >= 0 &&
    turns.some(({ step }, index) => step.do === 'kill' || (index > wait && relaunches(step)))
  );
}

/** Whether a user has since changed the item or taken it off the screen, as a soft delete does. */
export function wasPutAway({ trace, typed }: Inquiry, text: string, until = Infinity): boolean {
  const moments = momentsOf(trace);
  const shows = (moment: number, device: string): boolean =>
    typed.in(shownText(moments[moment]!.shown.get(device))).includes(text);
  const birth = trace.writes.find(({ key, after }) => typed.inRow(key, after).includes(text));
  return trace.writes.some(
    ({ isByUser, turn, device, key, before, after }) =>
      isByUser &&
      turn > birth!.turn &&
      turn < until &&
      ((shows(turn, device) && !shows(turn + 1, device)) ||
        (typed.inRow(key, before).includes(text) &&
          (after === undefined || recordWith(text, before!) !== recordWith(text, after)))),
  );
}
