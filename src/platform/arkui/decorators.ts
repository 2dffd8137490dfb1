export const DECORATOR_NAMES = [
  'Observed',
  'ObservedV2',
  'Trace',
  'Track',
  'Computed',
  'Sendable',
  'Concurrent',
  'State',
  'Prop',
  'Link',
  'ObjectLink',
  'Local',
  'Param',
  'Once',
  'Require',
] as const;

export const DECORATOR_FACTORY_NAMES = [
  'Monitor',
  'SyncMonitor',
  'Watch',
  'StorageLink',
  'StorageProp',
  'LocalStorageLink',
  'LocalStorageProp',
  'Provide',
  'Consume',
  'Provider',
  'Consumer',
] as const;

/** Leaves the class or the member as it is. */
function passThrough(): void {}

/** A decorator that takes arguments, or that may: `@Provide` is also written bare. */
export function passThroughFactory(...args: unknown[]): (() => void) | undefined {
  const isBare = typeof args[0] === 'object' && typeof args[1] === 'string';
  return isBare ? undefined : passThrough;
}

/** The state decorators. With no UI to refresh, they have nothing to do. */
export function stateDecorators(): Record<string, unknown> {
  return Object.fromEntries<unknown>([
    ...DECORATOR_NAMES.map((name) => [name, passThrough] as const),
    ...DECORATOR_FACTORY_NAMES.map((name) => [name, passThroughFactory] as const),
  ]);
}
