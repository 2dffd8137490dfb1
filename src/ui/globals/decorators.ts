import { Sendable } from '../../system/arkts/sendable.js';

/** Fits a class, a property, an accessor or a method. */
export type Decorator = (target: unknown, key?: unknown, descriptor?: unknown) => void;

export type DecoratorFactory = (...names: string[]) => Decorator;

const passThrough: Decorator = () => undefined;

/** For those that take names, as in `@Watch('onTitle')`. `@Provide` is also written bare. */
const withNames = ((first: unknown) =>
  typeof first === 'object' ? undefined : passThrough) as DecoratorFactory & Decorator;

/** Those that act only inside a struct, where the compiler takes them, and ArkTS's own. */
export const STATE_DECORATORS = {
  Sendable: Sendable as Decorator,
  Concurrent: passThrough,
  State: passThrough,
  Prop: passThrough,
  Link: passThrough,
  ObjectLink: passThrough,
  Local: passThrough,
  Param: passThrough,
  Once: passThrough,
  Require: passThrough,
  Watch: withNames,
  StorageLink: withNames,
  StorageProp: withNames,
  LocalStorageLink: withNames,
  LocalStorageProp: withNames,
  Provide: withNames,
  Consume: withNames,
  Provider: withNames,
  Consumer: withNames,
};
