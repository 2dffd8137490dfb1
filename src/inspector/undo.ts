import { randomUUID } from 'node:crypto';
import { wallClock } from '../base/time.js';
import { Turns } from '../base/turns.js';
import type { Deed, Undoable, UndoStep } from './protocol.js';
import { Refusal } from './refused-request.js';

/** A step of the second sort holds on to every device's data. */
const KEPT = { entries: 100, everything: 8 };

/** Throws a `Question` if it would lose something, unless it is `confirmed`. */
export type TakeBack = (confirmed: boolean) => Promise<unknown>;

/** What takes back the latest deletes, clearings and imports, for any page that asks. */
export class Undo {
  #steps: (UndoStep & { readonly takeBack: TakeBack })[] = [];
  readonly #turns = new Turns();

  constructor(private readonly onChange: () => void) {}

  /** The newest first. */
  list(): UndoStep[] {
    return this.#steps.map(({ undo, time, deed }) => ({ undo, time, deed }));
  }

  offer(deed: Deed, takeBack: TakeBack): Undoable {
    const undo = randomUUID();
    const room = { ...KEPT };
    this.#steps = [{ undo, time: wallClock(), deed, takeBack }, ...this.#steps].filter(
      (step) => room[step.deed.kind === 'delete' ? 'entries' : 'everything']-- > 0,
    );
    this.onChange();
    return { undo };
  }

  /** A step that fails stays on offer. */
  run(id: string, confirmed: boolean): Promise<void> {
    return this.#turns.run(async () => {
      const step = this.#steps.find(({ undo }) => undo === id);
      if (!step) throw new Refusal(404, 'This can no longer be undone.');
      await step.takeBack(confirmed);
      this.#steps = this.#steps.filter((other) => other !== step);
      this.onChange();
    });
  }
}
