import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { textOf } from '../engine/field-text.js';

/** A loop that reads one property must not make the check cost more than the reads. */
const MAX_WATCHED = 16;

/** Notices when the app changes an object or array that it has read from a property, or put there. */
export class NestedChanges {
  readonly #watched = new Map<string, { readonly copy: object; readonly text: string }[]>();
  #scheduled = false;

  constructor(private readonly device: Device) {}

  /** Looks at `copy` again in the next turn. */
  watch(name: string, copy: object, text: string): void {
    this.#watched.set(name, [
      ...(this.#watched.get(name) ?? []).slice(1 - MAX_WATCHED),
      { copy, text },
    ]);
    if (this.#scheduled) return;
    this.#scheduled = true;
    const end = this.device.begin('watching a data object');
    this.device.scheduler.setImmediate(() => {
      this.#check();
      end();
    });
  }

  /** The property was assigned, which is how a changed copy does get in. */
  forget(name: string): void {
    this.#watched.delete(name);
  }

  #check(): void {
    const changed = [...this.#watched].filter(([, copies]) => copies.some(isChanged));
    this.#watched.clear();
    this.#scheduled = false;
    for (const [name] of changed) {
      this.device.hints.report(
        'object-nested-change',
        `A change inside the property ${quote(name)} of a data object is neither kept nor synced, ` +
          'because each read gives a copy. Assign the changed value to the property.',
      );
    }
  }
}

function isChanged({ copy, text }: { readonly copy: object; readonly text: string }): boolean {
  try {
    return textOf(copy) !== text;
  } catch {
    return true;
  }
}
