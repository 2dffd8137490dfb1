import { effect, signal } from '@preact/signals-core';

export { computed, untracked } from '@preact/signals-core';

/** Something that can be read and can change. It holds no value. */
export class Atom {
  readonly #version = signal(0);

  read(): void {
    void this.#version.value;
  }

  changed(): void {
    this.#version.value = this.#version.peek() + 1;
  }
}

/** One atom for each key, made when the key is first read. */
export class Atoms {
  readonly #byKey = new Map<unknown, Atom>();

  read(key: unknown): void {
    if (!this.#byKey.has(key)) this.#byKey.set(key, new Atom());
    this.#byKey.get(key)!.read();
  }

  changed(key: unknown): void {
    this.#byKey.get(key)?.changed();
  }
}

/**
 * Runs `read`, which must not throw, and calls `onStale` once when something that it read changes.
 * Returns the function that stops waiting.
 */
export function track(read: () => void, onStale: () => void): () => void {
  let hasRun = false;
  return effect(() => {
    if (hasRun) return onStale();
    hasRun = true;
    read();
  });
}
