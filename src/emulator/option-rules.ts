import { isRecord } from '../base/guards.js';
import { describeValue } from '../base/text.js';

export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

/** Throws a `TypeError` for an option that `method` lacks, or a value that breaks its rule. */
export function checkOptions(method: string, rules: Record<string, Rule>, options: unknown): void {
  if (!isRecord(options)) {
    throw new TypeError(`${method} takes an object, not ${describeValue(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) {
      const known = Object.keys(rules).join(', ');
      throw new TypeError(`${method} has no option ${name}. Its options are ${known}.`);
    }
    const [expected, accepts] = rule;
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`The option ${name} must be ${expected}, not ${describeValue(value)}.`);
    }
  }
}
