import { errorMessage } from '../../base/errors.js';
import { shortPath } from '../../project/load-error.js';
import type { Scenario } from '../../scenario/scenario.js';
import { Refusal } from '../refused-request.js';
import type { SearchState } from '../scenario-protocol.js';
import type { Explorer } from './desk.js';
import { saidOf } from './step-words.js';

/** One search that the page has asked for. It has devices of its own. */
export class Search {
  state: SearchState = {
    ...{ isRunning: true, hasChecked: false },
    ...{ runs: 0, steps: 0, found: 0, findings: [], notes: [] },
  };
  readonly #stopping = new AbortController();
  #files: readonly string[] = [];

  constructor(
    private readonly explorer: Explorer,
    from: Scenario,
    private readonly changed: () => void,
  ) {
    this.#run(from).catch((error: unknown) =>
      this.#update({ isRunning: false, notes: [errorMessage(error)] }),
    );
  }

  /** What it has found so far is listed. */
  stop(): void {
    this.#stopping.abort();
  }

  show(index: number): Promise<string> {
    const file = this.#files[index];
    if (file === undefined) throw new Refusal(404, 'The search has no such finding.');
    return this.explorer.show(file);
  }

  async #run(from: Scenario): Promise<void> {
    const { totals, findings, notes } = await this.explorer.search({
      from,
      signal: this.#stopping.signal,
      onProgress: ({ runs, steps, findings: found }) => this.#update({ runs, steps, found }),
    });
    this.#files = findings.map(({ file }) => file);
    this.#update({
      ...{ isRunning: false, hasChecked: totals.writes > 0 },
      ...{ runs: totals.runs, steps: totals.steps, found: findings.length, notes },
      findings: findings.map(({ kind, message, location, remedy, file, steps }) => ({
        ...{ kind, message, remedy, file: shortPath(file), steps: steps.map(saidOf) },
        location: location && shortPath(location),
      })),
    });
  }

  #update(news: Partial<SearchState>): void {
    this.state = { ...this.state, ...news };
    this.changed();
  }
}
