import { isRecord } from '../base/guards.js';
import { describeValue } from '../base/text.js';

export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

/** Throws a `TypeError` for an option that `method` lacks, or a value that breaks its rule. */
export function checkOptions(method: string, rules: Record<string, Rule>, options: unknown): void {
  if (!isRecord(options)) {
    throw new TypeError(`${method} takes an object, not ${describeValue(options)}.`);
  }
  checkOptionNames(method, Object.keys(rules), options);
  for (const [name, [expected, accepts]] of Object.entries(rules)) {
    const value = options[name];
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`The option ${name} must be ${expected}, not ${describeValue(value)}.`);
    }
  }
}

export function checkOptionNames(method: string, known: readonly string[], options: object): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`${method} has no option ${unknown}. Its options are ${known.join(', ')}.`);
}
