import { AsyncLocalStorage } from 'node:async_hooks';
import { steadyClock } from '../../base/time.js';
import type { Activity } from '../../base/activity.js';
import { userFrames } from '../describe-error.js';
import type { Api, Body, Core, HypiumModule, Spec, Suite } from './hypium-types.js';
import { printResult, printStray } from './report.js';
import { fullName, type Result } from './result.js';

export interface RunSettings {
  readonly timeout: number;
  readonly filter?: readonly string[];
  readonly activity: Activity;
}

/** How long a finished case may keep the next waiting with calls that it did not await. */
const LOOSE_ENDS = { stallMs: 250, totalMs: 250 };

/** Lets the real Hypium run the suites, and keeps track of what becomes of each case. */
export class HypiumRun {
  readonly results: Result[] = [];
  strays = 0;
  readonly #core: Core;
  readonly #settings: RunSettings;
  readonly #execute: () => void;
  readonly #cases = new Map<Spec, Result>();
  readonly #suites = new Map<Suite, Omit<Result, 'name' | 'status' | 'milliseconds'>>();
  readonly #origin = new AsyncLocalStorage<Spec | undefined>();
  #enclosing: readonly string[] = [];
  #skipping = false;
  #endCurrentCase: (() => void) | undefined;

  constructor({ Core, Hypium }: HypiumModule, settings: RunSettings) {
    const core = Core.getInstance();
    const delegator = { print() {}, printSync() {}, finishTest() {} };
    this.#core = core;
    this.#settings = settings;
    // Hypium would start at once, but files that register suites as they load are still to come.
    this.#execute = core.execute.bind(core, delegator);
    core.execute = () => undefined;
    Hypium.hypiumTest(
      delegator,
      { parameters: { timeout: String(settings.timeout) } },
      () => undefined,
    );
    const { describe, it, expect } = core;
    core.addToGlobal({
      describe: (name, body) => this.#describe(describe, String(name), body),
      it: (name, attributes, body) => this.#it(it, String(name), attributes, body),
      expect: (actual) => this.#expect(expect, actual),
    } satisfies Api);
  }

  /** `xit` and `xdescribe`, which the Hypium on npm lacks, as skips that the report counts. */
  get skipApi(): Record<string, unknown> {
    const skipping = (declare: Body): Body => {
      const skip: Body = (...args) => {
        const before = this.#skipping;
        this.#skipping = true;
        declare(...args);
        this.#skipping = before;
      };
      return Object.assign(skip, { reason: () => skip });
    };
    return {
      xit: skipping(this.#core.it as Body),
      xdescribe: skipping(this.#core.describe as Body),
    };
  }

  /** Records a failure that belongs to no case, such as a file that does not load. */
  failOutsideCases(name: string, error: unknown, suites = this.#enclosing, place?: string): void {
    const result: Result = { suites, name, place, status: 'failed', error, milliseconds: 0 };
    this.results.push(result);
    printResult(result);
  }

  noteStray(error: unknown): void {
    const spec = this.#currentSpec;
    // A failed expectation that a callback threw: done() will never come, so do not wait for it.
    if (spec && spec.fail === error) return this.#endCurrentCase?.();
    if ([...this.#cases.keys()].some(({ fail }) => fail === error)) return;
    this.strays++;
    printStray(error, spec && this.#cases.get(spec));
  }

  /** Resolves when Hypium has been through every case. */
  run(): Promise<void> {
    const core = this.#core;
    if (!pruneEmptySuites(core.getDefaultService('suite').rootSuite)) return Promise.resolve();
    let startedAt = 0;
    core.subscribeEvent('spec', {
      specStart: () => (startedAt = steadyClock()),
      specDone: () => this.#finishCase(steadyClock() - startedAt),
    });
    return new Promise((resolve) => {
      const ignore = (): void => undefined;
      core.subscribeEvent('task', {
        taskStart: ignore,
        taskDone: resolve,
        incorrectFormat: resolve,
        incorrectTestSuiteFormat: resolve,
      });
      this.#execute();
    });
  }

  /** Adds what failed late: an expectation after its case, an `afterAll`, a case that never ran. */
  conclude(whyUnfinished: string): void {
    for (const [spec, result] of this.#cases) {
      const error = result.status === 'pending' ? new Error(whyUnfinished) : failureOf(spec);
      if (!error || result.status === 'failed') continue;
      Object.assign(result, { status: 'failed', error });
    }
    const reported = new Set(this.results.map(({ error }) => error));
    for (const [{ hookError }, { suites, place }] of this.#suites) {
      if (hookError && !reported.has(hookError)) {
        this.failOutsideCases('(outside its cases)', hookError, suites, place);
      }
    }
  }

  get #currentSpec(): Spec | undefined {
    return this.#core.getDefaultService('spec').currentRunningSpec ?? undefined;
  }

  #describe(describe: Api['describe'], name: string, body: Body): void {
    const service = this.#core.getDefaultService('suite');
    const parent = service.getCurrentRunningSuite();
    const place = userFrames(new Error())[0];
    describe(name, () => {
      const outer = this.#enclosing;
      this.#enclosing = [...outer, name];
      this.#suites.set(service.getCurrentRunningSuite(), { suites: this.#enclosing, place });
      try {
        body();
      } catch (error) {
        this.failOutsideCases('(while declaring its cases)', error);
      }
      this.#enclosing = outer;
    });
    // Hypium 1.0.13 loses its place after the second suite nested in another.
    service.setCurrentRunningSuite(parent);
  }

  #it(it: Api['it'], name: string, attributes: unknown, body: Body): void {
    const suites = this.#enclosing;
    const { filter } = this.#settings;
    if (filter && !filter.some((text) => fullName({ suites, name }).includes(text))) return;
    const place = userFrames(new Error())[0];
    const result: Result = { suites, name, place, status: 'pending', milliseconds: 0 };
    this.results.push(result);
    if (this.#skipping) {
      result.status = 'skipped';
    } else if (typeof body !== 'function') {
      result.status = 'failed';
      result.error = new TypeError("Hypium's it takes three arguments: it('name', 0, () => {}).");
    } else {
      it(name, attributes, this.#watched(body));
      const spec = this.#core.getDefaultService('suite').getCurrentRunningSuite().specs.at(-1);
      if (spec) this.#cases.set(spec, result);
    }
  }

  /** Hypium reads a body's length and source to see whether it takes `done`, so both must show. */
  #watched(body: Body): Body {
    return new Proxy(body, {
      get: (_, name): unknown =>
        name === 'toString' ? () => String(body) : Reflect.get(body, name),
      apply: (_, __, args: unknown[]) => {
        const [done] = args;
        if (typeof done === 'function') this.#endCurrentCase = done as () => void;
        return this.#origin.run(this.#currentSpec, body, ...args);
      },
    });
  }

  /** Hypium blames the case that is running, but a late expectation is that of an earlier one. */
  #expect(expect: Api['expect'], actual: unknown): unknown {
    const service = this.#core.getDefaultService('spec');
    const running = service.currentRunningSpec;
    service.currentRunningSpec = this.#origin.getStore() ?? running;
    try {
      return expect(actual);
    } finally {
      service.currentRunningSpec = running;
    }
  }

  async #finishCase(milliseconds: number): Promise<void> {
    const spec = this.#currentSpec;
    const result = spec && this.#cases.get(spec);
    if (!result) return;
    this.#endCurrentCase = undefined;
    await this.#settings.activity.idle(LOOSE_ENDS);
    const error = failureOf(spec);
    Object.assign(result, { status: error ? 'failed' : 'passed', error, milliseconds });
    printResult(result);
  }
}

function failureOf({ fail, error, result }: Spec): unknown {
  const [unmet] = result?.failExpects ?? [];
  return fail ?? error ?? (unmet && new Error(unmet.message ?? 'An expectation failed.'));
}

/** Keeps the hooks of a suite with nothing to run from running. False if nothing is left at all. */
function pruneEmptySuites(suite: Suite): boolean {
  suite.childSuites = suite.childSuites.filter(pruneEmptySuites);
  return suite.specs.length + suite.childSuites.length > 0;
}
