import { resolve } from 'node:path';
import * as v from 'valibot';
import { type Behaviour, BEHAVIOURS } from '../device/behaviour.js';
import { checkDeviceOptions } from '../device/identity.js';
import { checkOptions, oneOf, type Rule, rule, TEXT } from '../emulator/option-rules.js';
import { checkEmulatorOptions } from '../emulator/options.js';
import { isFile, toPath } from '../project/find-file.js';
import { readProject } from '../project/read-project.js';
import {
  checkScenario,
  readScenario,
  type Scenario,
  type ScenarioFile,
} from '../scenario/scenario.js';
import type { Step } from '../scenario/step.js';
import type { Check } from './checks/own-check.js';
import type { Totals } from './report.js';
import type { Setting } from './session.js';

/** The options that `explore` and `replay` share. */
export interface ReplayOptions {
  /** The folder of a DevEco project. The default is the one around the working folder. */
  readonly project?: string | URL;
  /** A rule of your own, or a file whose default export is one. */
  readonly check?: Check | string | URL;
  /** Files to run first, to register stand-ins. The app runs in other processes, which lack this one's. */
  readonly setup?: readonly string[];
  readonly behaviour?: Behaviour;
  readonly language?: string;
}

/** The options of `explore`. */
export interface ExploreOptions extends ReplayOptions {
  /** Their names. The default is a phone and a tablet. */
  readonly devices?: readonly string[];
  /** The default is 1. Two seeds share no run. */
  readonly seed?: number;
  /** How many runs to make. With this alone, the result does not depend on the machine. */
  readonly runs?: number;
  /** For how many seconds to search. The default is 30, unless `runs` is given. */
  readonly time?: number;
  /** How many processes to use. The default is one for each core. */
  readonly jobs?: number;
  /** A scenario, or its file, that every run starts with. */
  readonly from?: string | URL | ScenarioFile;
  /** An earlier version of the project. The last device runs it, and is then updated. */
  readonly older?: string | URL;
  /** Where the scenarios of the findings go. The default is `arkdata-findings`. */
  readonly out?: string;
  /** Ends the search, which then resolves to what it has found. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Totals & { readonly findings: number }) => void;
}

const path = v.union([v.instance(URL), v.pipe(v.string(), v.nonEmpty())]);
const atLeastOne = rule('a whole number, 1 or more', v.number(), v.safeInteger(), v.minValue(1));

export const REPLAY_RULES: Record<keyof ReplayOptions, Rule> = {
  project: rule('the path of a folder', path),
  check: rule('a function, or the path of a file', v.union([v.function(), path])),
  setup: rule('an array of paths', v.array(v.string())),
  behaviour: oneOf(BEHAVIOURS),
  language: TEXT,
};

const RULES: Record<keyof ExploreOptions, Rule> = {
  ...REPLAY_RULES,
  devices: rule('an array of names', v.array(v.string()), v.nonEmpty()),
  seed: rule('a whole number, 0 or more', v.number(), v.safeInteger(), v.minValue(0)),
  runs: atLeastOne,
  time: rule(
    'a number of seconds, above 0 and up to a week',
    v.number(),
    v.gtValue(0),
    v.maxValue(604_800),
  ),
  jobs: atLeastOne,
  from: rule('a scenario, or the path of its file', v.union([path, v.looseObject({})])),
  older: rule('the path of a folder', path),
  out: TEXT,
  signal: v.instance(AbortSignal, 'an AbortSignal'),
  onProgress: v.function('a function'),
};

export function scenarioFrom(given: string | URL | ScenarioFile): Scenario {
  return typeof given === 'string' || given instanceof URL
    ? readScenario(toPath(given))
    : checkScenario(given);
}

/** The options go before what the scenario says. */
export function settingOf(
  scenario: Scenario,
  options: ReplayOptions,
): { setting: Setting; check?: Check } {
  const { check, behaviour = scenario.behaviour, language = scenario.language } = options;
  checkEmulatorOptions({ language });
  for (const { name, type } of scenario.devices) checkDeviceOptions({ name, type });
  const setup = options.setup?.map((file) => resolve(file)) ?? scenario.setup;
  const file = typeof check === 'function' ? undefined : check ? toPath(check) : scenario.check;
  const missing = [file ?? [], setup ?? []].flat().find((named) => !isFile(named));
  if (missing) throw new TypeError(`There is no file ${missing}.`);
  const project = readProject(options.project ?? '.').root;
  const { arkdataScenario, devices, seed, now, timeZone, older, preparation } = scenario;
  const setting = {
    arkdataScenario,
    devices,
    seed,
    now,
    timeZone,
    older,
    preparation,
    behaviour,
    language,
    setup,
    check: file,
    project,
  };
  return { setting, check: typeof check === 'function' ? check : undefined };
}

export function readOptions(
  options: ExploreOptions,
): ReturnType<typeof settingOf> & { preparation: Step[]; out: string } {
  checkOptions('explore', RULES, options);
  const from = scenarioFrom(options.from ?? { arkdataScenario: 1, steps: [] });
  const older = options.older === undefined ? from.older : toPath(options.older);
  const listed =
    options.devices?.map(
      (name) => from.devices.find((device) => device.name === name) ?? { name },
    ) ?? from.devices;
  // A scenario that logs in on one device still needs a peer.
  const peer = { name: listed[0]!.name === 'tablet' ? 'phone' : 'tablet' };
  const all: Scenario['devices'] =
    listed.length > 1 || options.devices ? listed : [...listed, peer];
  const needsOlder = older !== undefined && !all.some((device) => device.older);
  const scenario = checkScenario(
    {
      ...{ ...from, older, seed: options.seed ?? 1, preparation: from.steps.length || undefined },
      devices: needsOlder ? all.with(-1, { ...all.at(-1)!, older: true }) : all,
      timeZone: from.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone,
    },
    'explore',
  );
  return {
    ...settingOf(scenario, options),
    preparation: from.steps,
    out: resolve(options.out ?? 'arkdata-findings'),
  };
}
