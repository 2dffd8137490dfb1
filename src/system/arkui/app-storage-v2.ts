import { parameterError } from '../../platform/parameter-error.js';

type Class<T> = new (...args: never[]) => T;

/** One shared object for each class, or for each key. */
export class AppStorageV2 {
  readonly #objects = new Map<string, object>();

  /** The object under `key`, or under the class's name; `create` makes it if there is none. */
  connect<T extends object>(
    type: Class<T>,
    keyOrCreate?: string | (() => T),
    create?: () => T,
  ): T | undefined {
    const key = typeof keyOrCreate === 'string' ? keyOrCreate : type.name;
    const make = typeof keyOrCreate === 'function' ? keyOrCreate : create;
    const object = this.#objects.get(key) ?? make?.();
    if (!object)
      throw parameterError(
        'The first connect to a key',
        'a function that creates its object',
        make,
      );
    this.#objects.set(key, object);
    return object as T;
  }

  remove(keyOrType: string | Class<unknown>): void {
    this.#objects.delete(typeof keyOrType === 'string' ? keyOrType : keyOrType.name);
  }

  keys(): string[] {
    return [...this.#objects.keys()];
  }
}
