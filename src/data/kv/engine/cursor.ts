import type { Row, Snapshot } from '../../../replica/types.js';

/** The rows of a result set: their keys, and a snapshot to read each value from. */
export class Cursor {
  constructor(
    private readonly keys: readonly string[],
    private readonly snapshot: Snapshot,
    private readonly onClose: () => void,
  ) {}

  get count(): number {
    return this.keys.length;
  }

  rowAt(position: number): Row | undefined {
    const key = this.keys[position];
    const value = key === undefined ? undefined : this.snapshot.get(key);
    return key === undefined || value === undefined ? undefined : { key, value };
  }

  /** Call it once. */
  close(): Promise<void> {
    this.onClose();
    return this.snapshot.close();
  }
}
