import { Turns } from '../../../../base/turns.js';

/**
 * Keeps a push and a pull that meet in one copy from undoing each other. A transfer takes a turn
 * before it looks at the copy, and has to start again if what it saw may be out of date.
 */
export class CopyTurns {
  #now = 0;
  /** When a transfer last changed each copy, and when one last found it right or changed it. */
  readonly #copies = new Map<string, { changed: number; checked: number }>();
  readonly #queues = new Map<string, Turns>();

  /** Runs this device's own transfers one after another, so that they need not start again. */
  inOrder<T>(copy: string, transfer: () => Promise<T>): Promise<T> {
    const queue = this.#queues.get(copy) ?? new Turns();
    this.#queues.set(copy, queue);
    return queue.run(transfer);
  }

  get now(): number {
    return this.#now;
  }

  isCurrent(copy: string, turn: number, hasChanges: boolean): boolean {
    const { changed = 0, checked = 0 } = this.#copies.get(copy) ?? {};
    return (hasChanges ? checked : changed) <= turn && turn <= this.#now;
  }

  /** Gives the transfer's next turn. */
  pass(copy: string, hasChanges: boolean): number {
    const checked = ++this.#now;
    const changed = hasChanges ? checked : (this.#copies.get(copy)?.changed ?? 0);
    this.#copies.set(copy, { changed, checked });
    return checked;
  }
}
