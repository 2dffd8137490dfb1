import * as v from 'valibot';
import { DIRECTIONS } from '../../scenario/step.js';
import { ACTIONS } from '../screen-protocol.js';
import { choice, count, number, text } from '../server/request-fields.js';

const listOf = <T>(item: v.GenericSchema<T>): v.GenericSchema<T[] | undefined, T[]> =>
  v.optional(v.array(item, 'an array'), []);

const area = v.object(
  {
    ...{ handle: count, x: number, y: number, width: number, height: number },
    scale: v.pipe(number, v.gtValue(0, 'above 0')),
  },
  'an area',
);

/** Those of a `ScreenAction`. */
export const ACTION_FIELDS = {
  action: choice(ACTIONS),
  handle: v.optional(count, 0),
  text: v.optional(text, ''),
  points: listOf(v.strictTuple([number, number], 'a pair')),
  areas: listOf(area),
  ms: v.optional(count, 0),
  indexes: listOf(count),
  direction: v.optional(choice(DIRECTIONS), 'up'),
};
