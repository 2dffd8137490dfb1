import { Cell, type Variable } from '../state/cell.js';
import { startComputed } from '../state/computed.js';
import { startMonitors, stopMonitors } from '../state/monitors.js';
import { MAX_REPEATS } from '../state/reactions.js';
import { isV2 } from '../state/versions.js';
import type { Element } from '../tree/element.js';
import { type Decorators, KINDS, type Member, TAKE_PARAM_EARLY } from './members.js';

const decoratorsByPrototype = new WeakMap<object, Map<string, Map<string, unknown>>>();
const instances = new WeakMap<object, Instance>();

export function membersOf(prototype: object): ReadonlyMap<string, Decorators> {
  return decoratorsByPrototype.get(prototype) ?? new Map();
}

export function instanceOf(struct: unknown): Instance | undefined {
  return instances.get(struct as object);
}

/** Whether the parent gives this member its value. Its own initialiser does not run then. */
export function isGiven(struct: object, name: string): boolean {
  const instance = instanceOf(struct)!;
  return isV2(struct) ? name in instance.params : instance.givenOr(name) !== undefined;
}

/** The compiled form of a member's decorator. */
export function member(kind: string, argument?: unknown) {
  return (prototype: object, name: string): void => {
    const members = decoratorsByPrototype.get(prototype) ?? new Map<string, Map<string, unknown>>();
    members.set(name, new Map(members.get(name)).set(kind, argument));
    decoratorsByPrototype.set(prototype, members);
    if (!(kind in KINDS)) return;
    Object.defineProperty(prototype, name, {
      get(this: object) {
        return instanceOf(this)?.read(name);
      },
      set(this: object, value: unknown) {
        instanceOf(this)?.write(name, value);
      },
      configurable: true,
    });
  };
}

/** The state of one struct on the screen. */
export class Instance {
  readonly provided = new Map<string, Variable>();
  readonly #members = new Map<string, Member>();
  readonly #decorators: ReadonlyMap<string, Decorators>;
  readonly #prototype: object;

  /** `followed` holds the params that have been read already. */
  constructor(
    readonly struct: object,
    readonly element: Element,
    readonly params: object,
    private readonly followed: ReadonlyMap<string, unknown>,
  ) {
    this.#prototype = Object.getPrototypeOf(struct) as object;
    this.#decorators = membersOf(this.#prototype);
    instances.set(struct, this);
  }

  read(name: string): unknown {
    return this.#member(name).variable.get(this.struct);
  }

  /** The first write is the member's initialiser. */
  write(name: string, value: unknown): void {
    const member = this.#members.get(name);
    if (!member) return void this.#member(name, value);
    if (member.whyFixed)
      throw this.mistake(`${name} cannot be assigned, because ${member.whyFixed}`);
    member.variable.set(value);
  }

  /** After the initialisers: takes the parent's values, and starts to watch. */
  finish(): void {
    const { struct, element } = this;
    for (const [name, decorators] of this.#decorators) {
      if (this.#kindOf(name)) this.#member(name);
      if (decorators.has('Event')) (struct as Record<string, unknown>)[name] ??= () => undefined;
    }
    for (const name of Object.keys(this.params)) {
      if (TAKE_PARAM_EARLY.includes(this.#kindOf(name) ?? '')) continue;
      const value = this.givenOr(name);
      if (value !== undefined || this.#decorators.get(name)?.has('Event'))
        Reflect.set(struct, name, value);
    }
    for (const [name, { variable }] of this.#members) {
      if (variable instanceof Cell) this.#listen(name, variable);
    }
    if (!isV2(struct)) return;
    startComputed(element.scope.device, struct, this.#prototype).forEach(element.onDispose);
    startMonitors(element.scope.device, struct, this.#prototype);
    element.onDispose(() => stopMonitors(struct));
  }

  follow(values: ReadonlyMap<string, unknown>): void {
    for (const [name, value] of values) this.#member(name).follow?.(value);
  }

  givenOr(name: string, fallback?: unknown): unknown {
    const value: unknown = this.followed.has(name)
      ? this.followed.get(name)
      : Reflect.get(this.params, name);
    return value === undefined ? fallback : value;
  }

  variableAt(holder: unknown, name: string): Variable | undefined {
    const instance = instanceOf(holder);
    return instance && instance.#kindOf(name) ? instance.#member(name).variable : undefined;
  }

  /** What the struct that made this one provides, or one of those that made it. */
  findProvided(key: string): Variable | undefined {
    const parent = instanceOf(this.element.parent?.scope.owner);
    return parent && (parent.provided.get(key) ?? parent.findProvided(key));
  }

  /** Whether any struct around this one on the screen provides it. */
  isProvidedAround(key: string): boolean {
    return [...this.element.upwards()].some(({ scope }) =>
      instanceOf(scope.owner)?.provided.has(key),
    );
  }

  labelOf(name: string): string {
    return `${this.struct.constructor.name}.${name}`;
  }

  mistake(problem: string): Error {
    return new Error(`${this.element.place}: in ${this.struct.constructor.name}, ${problem}.`);
  }

  #kindOf(name: string): string | undefined {
    return [...(this.#decorators.get(name)?.keys() ?? [])].find((kind) => kind in KINDS);
  }

  #member(name: string, initial?: unknown): Member {
    let member = this.#members.get(name);
    if (!member) {
      const kind = this.#kindOf(name)!;
      const decorators = this.#decorators.get(name)!;
      const argument = decorators.get(kind);
      // `@Provide({ allowOverride: 'name' })` names it too.
      const named: unknown = typeof argument === 'object' ? Object.values(argument!)[0] : argument;
      const alias = typeof named === 'string' && named !== '' ? named : name;
      member = KINDS[kind]!({ instance: this, name, alias, decorators, initial });
      this.#members.set(name, member);
    }
    return member;
  }

  #listen(name: string, cell: Cell): void {
    const { struct, element } = this;
    const watcher = this.#decorators.get(name)!.get('Watch');
    if (typeof watcher !== 'string') return;
    if (typeof Reflect.get(struct, watcher) !== 'function') {
      throw this.mistake(`@Watch names "${watcher}", which is not one of its methods`);
    }
    let depth = 0;
    const watch = (): void => {
      if (depth === MAX_REPEATS) throw this.mistake(`the @Watch of ${name} changes it for ever`);
      depth++;
      element.call(Reflect.get(struct, watcher), name);
      depth--;
    };
    element.onDispose(cell.changed.listen(watch));
  }
}
