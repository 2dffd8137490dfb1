import { withImportChain } from '../project/load-error.js';

/** A promise while top-level await keeps a module from finishing. */
type Outcome = Promise<unknown> | undefined;

/** Runs one module's code once, after that of its imports, and without a pause if none awaits. */
export class Evaluation {
  #outcome: (() => Outcome) | undefined;
  #finished = false;

  constructor(
    private readonly path: string,
    private readonly body: () => Outcome,
    private readonly prerequisites: () => (Evaluation | Error)[],
  ) {}

  /** Throws, before any code has run, if a file that is needed could not be loaded. */
  run(): Outcome {
    this.#check([], new Set());
    return this.#visit(new Map());
  }

  /** For a lazy import or a `require`, neither of which can wait. */
  runNow(importer: string): void {
    if (this.#finished) return;
    this.#check([importer], new Set());
    this.#finished = this.#visit(new Map()) === undefined;
  }

  #check(importers: readonly string[], seen: Set<Evaluation>): void {
    if (seen.has(this)) return;
    seen.add(this);
    const chain = [...importers, this.path];
    for (const needed of this.prerequisites()) {
      if (needed instanceof Error) throw withImportChain(needed, chain);
      needed.#check(chain, seen);
    }
  }

  // Goes through modules that have run as well: in a cycle, one may be done before its imports.
  #visit(visited: Map<Evaluation, Outcome>): Outcome {
    if (visited.has(this)) return visited.get(this);
    visited.set(this, undefined);
    const waits = this.prerequisites().flatMap((needed) =>
      needed instanceof Error ? [] : (needed.#visit(visited) ?? []),
    );
    const own = this.#start(waits);
    const outcome = waits.length > 0 ? handled(Promise.all([...waits, own])) : own;
    visited.set(this, outcome);
    return outcome;
  }

  #start(waits: readonly Promise<unknown>[]): Outcome {
    if (this.#outcome) return this.#outcome();
    // What a cycle sees while the body is running.
    this.#outcome = () => undefined;
    try {
      const pending = waits.length > 0 ? Promise.all(waits).then(this.body) : this.body();
      if (pending) this.#outcome = () => handled(pending);
    } catch (error) {
      this.#outcome = () => {
        throw error;
      };
    }
    return this.#outcome();
  }
}

/** Only the first failure reaches the importer; a second must not count as unhandled. */
function handled(promise: Promise<unknown>): Promise<unknown> {
  promise.catch(() => undefined);
  return promise;
}
