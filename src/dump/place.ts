import { errorMessage } from '../base/errors.js';
import { isRecord } from '../base/guards.js';
import { describeValue, quote } from '../base/text.js';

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
    readonly problem: string | undefined,
  ) {}
}

/** A value in a parsed file, which knows where it is and so can say what is wrong with it. */
export class Place {
  constructor(
    readonly value: unknown,
    private readonly parent?: Place,
    private readonly step?: string | number,
  ) {}

  get path(): JsonPath {
    return this.parent && this.step !== undefined ? [...this.parent.path, this.step] : [];
  }

  get absent(): boolean {
    return this.value === undefined;
  }

  at(step: string | number): Place {
    const { value } = this;
    const member = isRecord(value) && Object.hasOwn(value, step) ? value[step] : undefined;
    return new Place(member, this, step);
  }

  fault(problem: string): Fault {
    return new Fault(this.path, problem);
  }

  expected(what: string): Fault {
    if (this.absent) return this.fault(`This is missing. It must be ${what}.`);
    return this.fault(`This must be ${what}, not ${describeValue(this.value)}.`);
  }

  /** Runs a check of the platform's, and reports its failure here. */
  check<T>(check: () => T): T {
    try {
      return check();
    } catch (error) {
      throw this.fault(errorMessage(error));
    }
  }

  /** The members of an object. Any other is refused, since it would be a misspelt one. */
  members<Name extends string>(...names: Name[]): Record<Name, Place> {
    const { value } = this;
    if (!isRecord(value) || Array.isArray(value)) throw this.expected('an object');
    const stray = Object.keys(value).find((name) => !names.includes(name as Name));
    if (stray !== undefined) {
      throw this.at(stray).fault(`${quote(stray)} means nothing here. Use ${names.join(', ')}.`);
    }
    const members = {} as Record<Name, Place>;
    for (const name of names) members[name] = this.at(name);
    return members;
  }

  list<T>(read: (item: Place) => T): T[] {
    if (this.absent) throw this.expected('an array');
    if (this.value instanceof LongList && this.value.problem) throw this.fault(this.value.problem);
    return Array.from(this.items(), (item) => read(item));
  }

  /** The items of a list that may be left out, and may be too long to hold. */
  *items(): Generator<Place> {
    const { value = [] } = this;
    if (!Array.isArray(value) && !(value instanceof LongList)) throw this.expected('an array');
    let index = 0;
    for (const piece of value instanceof LongList ? value.pieces : [(): unknown[] => value]) {
      for (const item of piece()) yield new Place(item, this, index++);
    }
  }

  /** The fault of an item that has the same identity as an earlier one. */
  repeats(what: string, index: number, first: number): Fault {
    return this.at(index).fault(
      `This is the same ${what} as ${this.step}[${first}]. Remove one of them.`,
    );
  }

  /** A list that may be left out, in which no two items have the same identity. */
  distinct<T>(what: string, read: (item: Place) => T, identify: (item: T) => string): T[] {
    if (this.absent) return [];
    const firstAt = new Map<string, number>();
    return this.list((place) => {
      const item = read(place);
      const identity = identify(item);
      const first = firstAt.get(identity);
      if (first !== undefined) throw this.repeats(what, firstAt.size, first);
      firstAt.set(identity, firstAt.size);
      return item;
    });
  }

  optional<T>(read: (place: Place) => T): T | undefined {
    return this.absent ? undefined : read(this);
  }

  /** Any string that JSON can spell. */
  string(): string {
    if (typeof this.value !== 'string') throw this.expected('a string');
    return this.value;
  }

  /** A string that the platform would store unchanged. */
  text(): string {
    const text = this.string();
    if (text.isWellFormed() && !text.includes('\0')) return text;
    throw this.fault('A stored string can hold neither \\u0000 nor half of a surrogate pair.');
  }

  matching(rule: string, test: (text: string) => boolean): string {
    if (typeof this.value !== 'string' || !test(this.value)) throw this.expected(rule);
    return this.text();
  }

  boolean(): boolean {
    if (typeof this.value !== 'boolean') throw this.expected('true or false');
    return this.value;
  }

  oneOf<const T>(choices: readonly T[]): T {
    const choice = choices.find((each) => each === this.value);
    if (choice !== undefined) return choice;
    throw this.expected(`one of ${choices.map((each) => JSON.stringify(each)).join(', ')}`);
  }
}

/** As in `devices[0].stores[2].options`. */
export function formatPath(path: JsonPath): string {
  const steps = path.map((step) => {
    if (typeof step === 'number') return `[${step}]`;
    return /^[a-z]\w{0,40}$/i.test(step) ? `.${step}` : `[${quote(step, 40)}]`;
  });
  return steps.join('').replace(/^\./, '') || 'the top level';
}
