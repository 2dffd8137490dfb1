const V2 = Symbol('state management V2');

/** For a `@ComponentV2`, and a class that has a `@Trace` property. */
export function markV2(prototype: object): void {
  Object.defineProperty(prototype, V2, { value: true });
}

export function isV2(value: unknown): value is object {
  return typeof value === 'object' && value !== null && V2 in value;
}
