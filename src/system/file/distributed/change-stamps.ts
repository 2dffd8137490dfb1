import { posix } from 'node:path';

/** When a device's own distributed files last changed, as far as this process has seen. */
export class ChangeStamps {
  #byPath = new Map<string, number>();

  set(path: string, stamp: number): void {
    this.#byPath.set(path, stamp);
  }

  /** The stamp of the last change to `path` or a folder above it, or else 0. */
  versionOf(path: string): number {
    const above = path === '/' ? 0 : this.versionOf(posix.dirname(path));
    return Math.max(above, this.#byPath.get(path) ?? 0);
  }

  save(): ReadonlyMap<string, number> {
    return new Map(this.#byPath);
  }

  /** A change that was undone must not overtake an edit. */
  putBack(image: ReadonlyMap<string, number> | undefined): void {
    this.#byPath = new Map(image);
  }
}
