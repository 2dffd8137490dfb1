import { isInert } from '../../system/stand-ins/inert.js';

/** `$$this.text`: a value, and the way to change the variable that it came from. */
export class TwoWay {
  constructor(
    readonly value: unknown,
    readonly assign: (value: unknown) => void,
  ) {}
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** The fields of an options argument; none if it is something else. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

/** What one run of a statement such as `Text('a').fontSize(9)` said. */
export class Description {
  args: unknown[] = [];
  readonly attributes = new Map<string, unknown[]>();
  /** The block of child statements. */
  children: (() => void) | undefined;
  /** Each call of `template`, which is the one attribute that adds up. */
  readonly templates = new Map<unknown, unknown>();
  readonly #assigners = new Map<string, (value: unknown) => void>();

  /** The first argument, where it is an object. */
  get options(): Record<string, unknown> {
    return fieldsOf(this.args[0]);
  }

  /** Takes any attribute, and returns itself. */
  readonly recorder: object = new Proxy(
    {},
    {
      get:
        (_, name: string) =>
        (...args: unknown[]): object => {
          this.#record(name, args);
          return this.recorder;
        },
    },
  );

  create(args: unknown[]): object {
    this.args = args.map((arg) => this.#unwrap('', arg));
    return this.recorder;
  }

  /** Changes the variable that is bound two ways to an attribute or an option, if one is. */
  assign(name: string, value: unknown): void {
    this.#assigners.get(name)?.(value);
  }

  #record(name: string, args: unknown[]): void {
    const [first, second] = args;
    if (name === '$children') this.children = first as () => void;
    else if (name === '$style') (first as (recorder: object) => void)(this.recorder);
    else if (name === 'template') this.templates.set(first, second);
    else if (name === 'attributeModifier') this.#applyModifier(first);
    else
      this.attributes.set(
        name,
        args.map((arg) => this.#unwrap(name, arg)),
      );
  }

  #applyModifier(modifier: unknown): void {
    const apply = isInert(modifier) ? undefined : fieldsOf(modifier).applyNormalAttribute;
    if (typeof apply === 'function') apply.call(modifier, this.recorder);
  }

  #unwrap(name: string, value: unknown): unknown {
    if (value instanceof TwoWay) {
      this.#assigners.set(name, value.assign);
      return value.value;
    }
    if (!isPlainObject(value) || !Object.values(value).some((field) => field instanceof TwoWay)) {
      return value;
    }
    return Object.fromEntries(
      Object.entries(value).map(([key, field]) => [key, this.#unwrap(key, field)]),
    );
  }
}
