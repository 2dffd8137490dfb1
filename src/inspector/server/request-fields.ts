import { isArrayOf, isCount, isString } from '../../base/guards.js';
import { describeValue } from '../../base/text.js';
import { Refusal } from '../refused-request.js';

/** The body of a request, whose fields are checked as they are read. */
export class Fields {
  constructor(private readonly body: Record<string, unknown>) {}

  /** The same fields, with values for those that are left out. */
  orElse(defaults: Record<string, unknown>): Fields {
    return new Fields({ ...defaults, ...this.body });
  }

  text(name: string): string {
    return this.#read(name, 'a string', isString);
  }

  flag(name: string): boolean {
    return this.#read(name, 'true or false', (value) => typeof value === 'boolean');
  }

  number(name: string): number {
    return this.#read(name, 'a number', (value) => typeof value === 'number');
  }

  count(name: string): number {
    return this.#read(name, 'a whole number, 0 or more', isCount);
  }

  choice<const T extends string>(name: string, choices: readonly T[]): T {
    return this.#read(name, `one of ${choices.join(', ')}`, (value): value is T =>
      choices.some((choice) => choice === value),
    );
  }

  textGroups(name: string): string[][] {
    return this.#read(name, 'an array of arrays of strings', (value) =>
      isArrayOf(value, (group) => isArrayOf(group, isString)),
    );
  }

  points(name: string): [number, number][] {
    const isPoint = (point: unknown): point is [number, number] =>
      Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);
    return this.#read(name, 'an array of pairs of numbers', (value) => isArrayOf(value, isPoint));
  }

  #read<T>(name: string, expected: string, accepts: (value: unknown) => value is T): T {
    const value = this.body[name];
    if (accepts(value)) return value;
    throw new Refusal(400, `The field ${name} must be ${expected}, not ${describeValue(value)}.`);
  }
}
