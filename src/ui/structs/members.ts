// What each decorator makes of a struct's member.
import { AppStorage } from '../state/app-storage.js';
import type { LocalStorage } from '../state/local-storage.js';
import { Cell, oneWayCell, type Variable } from '../state/cell.js';
import { Traced } from '../state/traced.js';
import { originOf } from './by-reference.js';
import type { Instance } from './instance.js';

/** A member's decorators, each with its first argument. */
export type Decorators = ReadonlyMap<string, unknown>;

export interface MemberSetUp {
  readonly instance: Instance;
  readonly name: string;
  /** The name in the decorator's brackets, or else the member's own. */
  readonly alias: string;
  readonly decorators: Decorators;
  /** The value that the struct itself gives the member. */
  readonly initial: unknown;
}

export interface Member {
  readonly variable: Variable;
  /** Takes the parent's value, now and whenever that changes. */
  readonly follow?: (value: unknown) => void;
  /** Why the struct may not assign it. */
  readonly whyFixed?: string;
}

type Kind = (setUp: MemberSetUp) => Member;

const state: Kind = ({ instance, name, initial }) => ({
  variable: new Cell(instance.labelOf(name), initial, instance.element.onDispose),
});

const local: Kind = ({ initial }) => ({ variable: new Traced(initial) });

const provide: Kind = (setUp) => {
  const { instance, name, alias, decorators } = setUp;
  const member = state(setUp);
  const mayOverride = typeof decorators.get('Provide') === 'object';
  for (const key of [name, alias]) {
    if (!mayOverride && instance.findProvided(`V1 ${key}`)) {
      throw instance.mistake(
        `@Provide "${key}" is already provided above it. Rename it, or write @Provide({ allowOverride: '${alias}' })`,
      );
    }
    instance.provided.set(`V1 ${key}`, member.variable);
  }
  return member;
};

const consume: Kind = (setUp) => {
  const { instance, name, alias, initial } = setUp;
  const variable = instance.findProvided(`V1 ${alias}`);
  if (variable) return { variable };
  if (initial !== undefined) return state(setUp);
  const why = instance.isProvidedAround(`V1 ${alias}`)
    ? '. A block or a builder belongs to the struct that wrote it, not to the one that it is handed to'
    : '';
  throw instance.mistake(`@Consume ${name} finds no @Provide named "${alias}" above it${why}`);
};

const stored =
  (storageOf: (instance: Instance) => LocalStorage, isTwoWay: boolean): Kind =>
  ({ instance, alias, initial }) => {
    const { onDispose } = instance.element;
    const cell = storageOf(instance).hold(alias, initial, onDispose);
    return { variable: isTwoWay ? cell : oneWayCell(cell, onDispose) };
  };

const appStorage = ({ element }: Instance): LocalStorage =>
  element.scope.device.service(AppStorage);
const localStorage = ({ element }: Instance): LocalStorage => element.scope.storage;

export const KINDS: Readonly<Record<string, Kind>> = {
  State: state,
  Provide: provide,
  Prop({ instance, name, initial }) {
    const { onDispose } = instance.element;
    const source = new Cell(instance.labelOf(name), instance.givenOr(name, initial), onDispose);
    return { variable: oneWayCell(source, onDispose), follow: (value) => source.set(value) };
  },
  ObjectLink({ instance, name }) {
    const { onDispose } = instance.element;
    const variable = new Cell(
      instance.labelOf(name),
      instance.givenOr(name),
      onDispose,
      (value) => value,
    );
    const whyFixed = "an @ObjectLink is the parent's object: change its properties instead";
    return { variable, follow: (value) => variable.set(value), whyFixed };
  },
  Link(setUp) {
    const { instance, name } = setUp;
    const variable = instance.variableAt(...originOf(instance.params, name));
    if (variable) return { variable };
    throw instance.mistake(`@Link ${name} must be given a state variable of its parent`);
  },
  Consume: consume,
  StorageLink: stored(appStorage, true),
  StorageProp: stored(appStorage, false),
  LocalStorageLink: stored(localStorage, true),
  LocalStorageProp: stored(localStorage, false),

  Local: local,
  Provider(setUp) {
    const member = local(setUp);
    setUp.instance.provided.set(`V2 ${setUp.alias}`, member.variable);
    return member;
  },
  Consumer: ({ instance, alias, initial }) => ({
    variable: instance.findProvided(`V2 ${alias}`) ?? new Traced(initial),
  }),
  Param({ instance, name, initial, decorators }) {
    // Unlike a @Prop, it takes an `undefined` that it is given.
    const variable = new Traced(name in instance.params ? instance.givenOr(name) : initial);
    if (decorators.has('Once')) return { variable };
    const whyFixed = 'a @Param belongs to the parent: call an @Event, or add @Once';
    return { variable, follow: (value) => variable.set(value), whyFixed };
  },
};

/** The kinds whose value is the parent's from the start, before any initialiser can read them. */
export const TAKE_PARAM_EARLY = ['Prop', 'ObjectLink', 'Link', 'Param'];

/** Whether the parent's statement must run again when what it gave this member changes. */
export function followsParent(decorators: Decorators): boolean {
  const follows = ['Prop', 'ObjectLink', 'Param'].some((kind) => decorators.has(kind));
  return follows && !decorators.has('Once');
}
