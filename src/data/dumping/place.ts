import * as v from 'valibot';
import { errorMessage } from '../../base/errors.js';
import { isRecord } from '../../base/guards.js';
import { describeValue } from '../../base/text.js';

export type JsonPath = readonly (string | number)[];

/** Something is wrong with the value at `path`. */
export class Fault extends Error {
  constructor(
    readonly path: JsonPath,
    problem: string,
  ) {
    super(problem);
  }
}

/** An array that stays in its file, and is parsed a piece at a time. */
export class LongList {
  constructor(
    readonly pieces: readonly (() => unknown[])[],
    /** Why all of it cannot be in memory at once, if so. */
    readonly problem: string | false,
  ) {}
}

/** A schema's own message says what a value must be. These are for the schemas that have none. */
const EXPECTED: Partial<Record<string, string>> = {
  string: 'a string',
  boolean: 'true or false',
  array: 'an array',
};

const CONFIG: v.Config<v.BaseIssue<unknown>> = {
  abortEarly: true,
  message: ({ type, expected }) =>
    EXPECTED[type] ?? `one of ${expected?.replace(/[()]/g, '').replaceAll(' | ', ', ')}`,
};

/** A value in a parsed file, which knows where it is and so can say what is wrong with it. */
export class Place {
  constructor(
    readonly value: unknown,
    readonly path: JsonPath = [],
  ) {}

  at(step: string | number): Place {
    const { value } = this;
    const member = isRecord(value) && Object.hasOwn(value, step) ? value[step] : undefined;
    return new Place(member, [...this.path, step]);
  }

  fault(problem: string): Fault {
    return new Fault(this.path, problem);
  }

  read<T>(schema: v.GenericSchema<unknown, T>): T {
    const result = v.safeParse(schema, this.value, CONFIG);
    if (result.success) return result.output;
    const [{ path = [], input, type, expected, message }] = result.issues;
    const at = [...this.path, ...path.map(({ key }) => key as string | number)];
    if (type === 'raw_transform' || expected === 'never') throw new Fault(at, message);
    if (input === undefined) throw new Fault(at, 'This is missing.');
    throw new Fault(at, `This must be ${message}, not ${describeValue(input)}.`);
  }

  /** Runs a check of the platform's, and reports its failure here. */
  check<T>(check: () => T): T {
    try {
      return check();
    } catch (error) {
      throw this.fault(errorMessage(error));
    }
  }

  /** For a list whose items will all be in memory at once. */
  whole(): this {
    if (this.value instanceof LongList && this.value.problem) throw this.fault(this.value.problem);
    return this;
  }

  /** The items of a list that may be left out, and may be too long to hold. */
  *items(): Generator<Place> {
    const { value } = this;
    const whole = (): unknown[] => this.read(v.optional(v.array(v.unknown()), []));
    let index = 0;
    for (const piece of value instanceof LongList ? value.pieces : [whole]) {
      for (const item of piece()) yield new Place(item, [...this.path, index++]);
    }
  }

  /** The fault of an item that has the same identity as an earlier one. */
  repeats(what: string, index: number, first: number): Fault {
    return this.at(index).fault(
      `This is the same ${what} as ${this.path.at(-1)}[${first}]. Remove one of them.`,
    );
  }

  /** Reads a list that may be left out, in which no two items have the same identity. */
  *distinct<T>(
    what: string,
    schema: v.GenericSchema<unknown, T>,
    identify: (item: T) => unknown,
  ): Generator<[T, Place]> {
    const firstAt = new Map<string, number>();
    for (const place of this.items()) {
      const item = place.read(schema);
      const identity = JSON.stringify(identify(item));
      const first = firstAt.get(identity);
      if (first !== undefined) throw this.repeats(what, firstAt.size, first);
      firstAt.set(identity, firstAt.size);
      yield [item, place];
    }
  }
}
