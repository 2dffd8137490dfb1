/**
 * Adds a method as the class's body would, for a class whose methods follow from a table. An
 * interface of the class's name declares them.
 */
export function defineMethod<Instance>(
  Class: { readonly prototype: Instance },
  name: keyof Instance & string,
  method: (this: Instance, ...args: unknown[]) => unknown,
): void {
  const value = Object.defineProperty(method, 'name', { value: name });
  Object.defineProperty(Class.prototype, name, { value, writable: true, configurable: true });
}
