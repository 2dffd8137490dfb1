import { AsyncLocalStorage } from 'node:async_hooks';
import { steadyClock } from '../../base/time.js';
import type { Activity } from '../../base/activity.js';
import { CallSite } from '../../base/call-site.js';
import { userFrames } from '../../loader/describe-error.js';
import { asFailure, failureOf } from './failures.js';
import type { HeldHints } from './held-hints.js';
import type { Api, Body, Core, HypiumModule, Spec, Suite } from './hypium-types.js';
import { printResult, printStray } from './report.js';
import { fullName, type Result } from './result.js';

export interface RunSettings {
  readonly timeout: number;
  readonly filter?: readonly string[];
  readonly strayErrors: 'fail' | 'warn';
  readonly activity: Activity;
  readonly hints: HeldHints;
}

/** How long a finished case may keep the next waiting with calls that it did not await. */
const LOOSE_ENDS = { stallMs: 250, totalMs: 250 };

/** Stands for the case in what a project's TestAbility sets going. */
const TEST_ABILITY: Spec = {};

const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'] as const;

/** Lets the real Hypium run the suites, and keeps track of what becomes of each case. */
export class HypiumRun {
  readonly results: Result[] = [];
  readonly #core: Core;
  readonly #settings: RunSettings;
  readonly #execute: () => void;
  readonly #cases = new Map<Spec, Result>();
  readonly #suites = new Map<Suite, Omit<Result, 'name' | 'status' | 'milliseconds'>>();
  readonly #origin = new AsyncLocalStorage<Spec | undefined>();
  /** The first error that each case's code raised where Hypium does not look. */
  readonly #escaped = new Map<Spec, unknown>();
  #enclosing: readonly string[] = [];
  #skipping = false;
  /** Ends the case or hook that is running, once its body has returned. */
  #giveUp: (() => void) | undefined;
  readonly #finished = new Set<Spec>();
  /** While a TestAbility starts: whether to keep a suite, given the files that are declaring it. */
  #accepts: ((callers: string[]) => boolean) | undefined;
  #takeSuites: ((declare: () => unknown) => void) | undefined;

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
    // A project's own start-up code would set Hypium up a second time.
    core.init = () => undefined;
    Hypium.hypiumTest = (_, __, declare) => {
      if (this.#origin.getStore() === TEST_ABILITY) this.#takeSuites?.(declare);
      else declare();
    };
    const { describe, it, expect } = core;
    for (const name of HOOKS) {
      const declare = core[name];
      core.addToGlobal({ [name]: (body: Body) => declare(this.#watched(body)) });
    }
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

  /** Runs `start`. Errors that stray from it are warnings, and `accepts` picks among its suites. */
  async asTestAbility(
    start: () => Promise<void>,
    accepts: (callers: string[]) => boolean,
  ): Promise<void> {
    this.#accepts = accepts;
    await this.#origin.run(TEST_ABILITY, start);
    this.#accepts = undefined;
  }

  /** Resolves to what a TestAbility next gives `Hypium.hypiumTest` to declare the suites. */
  nextHandOver(): Promise<() => unknown> {
    return new Promise((resolve) => (this.#takeSuites = resolve));
  }

  /** Records a failure that belongs to no case, such as a file that does not load. */
  failOutsideCases(name: string, error: unknown, suites = this.#enclosing, place?: string): void {
    const result: Result = { suites, name, place, status: 'failed', error, milliseconds: 0 };
    this.results.push(result);
    this.#settings.hints.release(error);
    printResult(result);
  }

  /** Takes an error that nothing caught. It fails the case whose code raised it, or else the run. */
  noteStray(thrown: unknown, origin = this.#origin.getStore()): void {
    const error = asFailure(thrown);
    const running = this.#currentSpec;
    const isExpectation =
      [...this.#cases.keys()].some(({ fail }) => fail === error) ||
      [...this.#suites.keys()].some(({ hookError }) => hookError === error);
    // The callback whose expectation failed was to call done(). Other errors end nothing early.
    if (running?.fail === error || (isExpectation && origin === running)) this.#giveUp?.();
    if (isExpectation) return;
    const fails = this.#settings.strayErrors === 'fail' && origin !== TEST_ABILITY;
    const from = origin && this.#cases.get(origin);
    this.#settings.hints.release(error);
    printStray(error, origin === TEST_ABILITY ? 'the TestAbility' : from && fullName(from), fails);
    if (!fails) return;
    if (!origin) this.failOutsideCases('(stray error)', error, []);
    else if (!this.#escaped.has(origin)) this.#escaped.set(origin, error);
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

  /** Adds what failed late: an error after its case, an `afterAll`, a case that never ran. */
  conclude(whyUnfinished: string): void {
    for (const [spec, result] of this.#cases) {
      const error =
        result.status === 'pending'
          ? new Error(whyUnfinished)
          : failureOf(spec, this.#escaped.get(spec));
      if (!error || result.status === 'failed') continue;
      printResult(Object.assign(result, { status: 'failed', error }));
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
    const callers = (): string[] => new CallSite().frames.map(({ file }) => file);
    if (this.#enclosing.length === 0 && this.#accepts?.(callers()) === false) return;
    const service = this.#core.getDefaultService('suite');
    const parent = service.getCurrentRunningSuite();
    const place = userFrames(new Error())[0];
    describe(name, () => {
      const outer = this.#enclosing;
      this.#enclosing = [...outer, name];
      this.#suites.set(service.getCurrentRunningSuite(), { suites: this.#enclosing, place });
      const suites = this.#enclosing;
      const fail = (error: unknown): void =>
        this.failOutsideCases('(while declaring its cases)', error, suites);
      try {
        Promise.resolve(body()).catch(fail);
      } catch (error) {
        fail(error);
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
    if (typeof body !== 'function') return body;
    return new Proxy(body, {
      get: (_, name): unknown =>
        name === 'toString' ? () => String(body) : Reflect.get(body, name),
      apply: (_, __, args: unknown[]) =>
        this.#origin.run(this.#currentSpec, () => this.#call(body, args)),
    });
  }

  async #call(body: Body, args: unknown[]): Promise<void> {
    const [done] = args;
    let over = false;
    let returned = (): void => undefined;
    if (typeof done === 'function') {
      const finish = (): void => {
        over = true;
        (done as Body)();
      };
      const hasReturned = new Promise<void>((resolve) => (returned = resolve));
      args[0] = finish;
      this.#giveUp = () => void hasReturned.then(finish);
    }
    try {
      await body(...args);
    } catch (error) {
      // Hypium has stopped listening once done() is called.
      if (over) this.noteStray(error);
      else throw asFailure(error);
    } finally {
      returned();
    }
  }

  /** Hypium blames the case that is running, but a late expectation is that of an earlier one. */
  #expect(expect: Api['expect'], actual: unknown): unknown {
    const service = this.#core.getDefaultService('spec');
    const running = service.currentRunningSpec;
    const store = this.#origin.getStore();
    // What the TestAbility set going, such as a listener, works for the case that is running.
    const origin = store === TEST_ABILITY ? undefined : store;
    const isExcused = origin && this.#finished.has(origin) && this.#settings.strayErrors === 'warn';
    service.currentRunningSpec = isExcused ? { result: { failExpects: [] } } : (origin ?? running);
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
    this.#giveUp = undefined;
    this.#finished.add(spec);
    await this.#settings.activity.idle(LOOSE_ENDS);
    const error = failureOf(spec, this.#escaped.get(spec));
    Object.assign(result, { status: error ? 'failed' : 'passed', error, milliseconds });
    this.#settings.hints.release(error);
    printResult(result);
  }
}

/** Keeps the hooks of a suite with nothing to run from running. False if nothing is left at all. */
function pruneEmptySuites(suite: Suite): boolean {
  suite.childSuites = suite.childSuites.filter(pruneEmptySuites);
  return suite.specs.length + suite.childSuites.length > 0;
}
