import * as v from 'valibot';
import { isRecord } from '../base/guards.js';
import { describeValue } from '../base/text.js';

/** A schema whose message completes "must be …". */
export type Rule = v.GenericSchema;

export function rule<T>(
  expected: string,
  type: v.GenericSchema<T>,
  ...checks: v.GenericValidation<NoInfer<T>>[]
): Rule {
  return v.message(v.pipe(type, ...checks), expected);
}

export const STRING = v.string('a string');
export const TEXT = rule('a non-empty string', v.string(), v.nonEmpty());
export const FLAG = v.boolean('true or false');
export const COUNT = rule('a whole number, 0 or more', v.number(), v.safeInteger(), v.minValue(0));
export const DURATION = rule('a number, 0 or more', v.number(), v.minValue(0));
export const PROJECT = rule(
  'the path of a folder',
  v.union([v.instance(URL), v.pipe(v.string(), v.nonEmpty())]),
);

export const oneOf = (choices: readonly string[]): Rule =>
  v.picklist(choices, `one of ${choices.join(', ')}`);

/** Throws a `TypeError` for an option that `method` lacks, or a value that breaks its rule. */
export function checkOptions(method: string, rules: Record<string, Rule>, options: unknown): void {
  if (!isRecord(options)) {
    throw new TypeError(`${method} takes an object, not ${describeValue(options)}.`);
  }
  checkOptionNames(method, Object.keys(rules), options);
  for (const [name, schema] of Object.entries(rules)) {
    const value = options[name];
    const issue = value !== undefined && v.safeParse(schema, value).issues?.[0];
    if (!issue) continue;
    throw new TypeError(
      `The option ${name} must be ${issue.message}, not ${describeValue(value)}.`,
    );
  }
}

export function checkOptionNames(method: string, known: readonly string[], options: object): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`${method} has no option ${unknown}. Its options are ${known.join(', ')}.`);
}
