import * as v from 'valibot';
import { describeValue } from '../../base/text.js';
import { Refusal } from '../refused-request.js';

export const text = v.string('a string');
export const flag = v.boolean('true or false');
export const number = v.number('a number');
export const count = v.message(
  v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
  'a whole number, 0 or more',
);

export function choice<const T extends string>(choices: readonly T[]): v.GenericSchema<T> {
  return v.picklist(choices, `one of ${choices.join(', ')}`);
}

/** Makes `handle` answer only a request whose body has these fields. */
export function taking<Fields extends v.ObjectEntries, Answer, Extra = AbortSignal>(
  fields: Fields,
  handle: (request: v.InferOutput<v.ObjectSchema<Fields, undefined>>, extra: Extra) => Answer,
): (body: unknown, extra: Extra) => Answer {
  return (body, extra) => {
    const { success, output, issues } = v.safeParse(v.object(fields, 'given'), body);
    if (success) return handle(output, extra);
    const [field, { message, input }] = [v.getDotPath(issues[0]), issues[0]];
    if (!field) throw new Refusal(400, 'The body must be an object in JSON.');
    throw new Refusal(400, `The field ${field} must be ${message}, not ${describeValue(input)}.`);
  };
}
