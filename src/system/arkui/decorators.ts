/** Fits a class, a property, an accessor or a method. */
export type Decorator = (target: unknown, key?: unknown, descriptor?: unknown) => void;

type DecoratorFactory = (...names: string[]) => Decorator;

export const passThrough: Decorator = () => undefined;

/** For those that take names, as in `@Monitor('title')`. `@Provide` is also written bare. */
const withNames = ((first: unknown) =>
  typeof first === 'object' ? undefined : passThrough) as DecoratorFactory & Decorator;

/** The state decorators. With no UI to refresh, they leave what they decorate as it is. */
export const STATE_DECORATORS = {
  Observed: passThrough,
  ObservedV2: passThrough,
  Trace: passThrough,
  Track: passThrough,
  Computed: passThrough,
  Sendable: passThrough,
  Concurrent: passThrough,
  State: passThrough,
  Prop: passThrough,
  Link: passThrough,
  ObjectLink: passThrough,
  Local: passThrough,
  Param: passThrough,
  Once: passThrough,
  Require: passThrough,
  Monitor: withNames,
  SyncMonitor: withNames,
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
