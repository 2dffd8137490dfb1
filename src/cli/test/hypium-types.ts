// The parts of Hypium that the runner touches. Its own declarations leave them out.

export type Body = (...args: unknown[]) => unknown;

export interface Spec {
  fail?: unknown;
  error?: unknown;
  /** Early versions record failed expectations here, and throw nothing. */
  result?: { failExpects?: { message?: string }[] };
}

export interface Suite {
  specs: Spec[];
  childSuites: Suite[];
  hookError?: unknown;
}

export interface SuiteService {
  rootSuite: Suite;
  getCurrentRunningSuite(): Suite;
  setCurrentRunningSuite(suite: Suite): void;
}

export interface SpecService {
  currentRunningSpec: Spec | null | undefined;
}

export interface Api {
  describe: (name: string, body: Body) => unknown;
  it: (name: string, attributes: unknown, body: Body) => unknown;
  expect: (actual: unknown) => unknown;
}

type Hooks = Record<`${'before' | 'after'}${'All' | 'Each'}`, (body: Body) => unknown>;

export interface Core extends Api, Hooks {
  getDefaultService(name: 'suite'): SuiteService;
  getDefaultService(name: 'spec'): SpecService;
  subscribeEvent(name: 'spec' | 'suite' | 'task', monitor: object): void;
  init: () => void;
  addToGlobal(api: object): void;
  execute: (delegator: object) => void;
}

export interface HypiumModule {
  Core: { getInstance(): Core };
  Hypium: { hypiumTest: (delegator: object, args: object, register: () => unknown) => void };
}
