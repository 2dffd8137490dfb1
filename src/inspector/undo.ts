import { randomUUID } from 'node:crypto';
import type { Undoable } from './protocol.js';
import { Refusal } from './refused-request.js';

/** Each step holds on to what was deleted, which can be every device's data. */
const STEPS = 8;

/** What takes back the latest deletes. */
export class Undo {
  readonly #steps = new Map<string, () => unknown>();

  offer(step: () => unknown): Undoable {
    const undo = randomUUID();
    this.#steps.set(undo, step);
    for (const old of [...this.#steps.keys()].slice(0, -STEPS)) this.#steps.delete(old);
    return { undo };
  }

  async run(id: string): Promise<void> {
    const step = this.#steps.get(id);
    if (!step) throw new Refusal(404, 'This can no longer be undone.');
    this.#steps.delete(id);
    await step();
  }
}
