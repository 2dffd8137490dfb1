// A scenario's file. It is a stored format: see docs/guides/scenarios.md.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import * as v from 'valibot';
import { isRecord } from '../base/guards.js';
import { describeValue, printable, quote } from '../base/text.js';
import { BEHAVIOURS } from '../device/behaviour.js';
import { DEVICE_TYPES } from '../device/identity.js';
import { readSource } from '../project/source.js';
import { devicesIn, STEP } from './step.js';

const VERSION = 1;

export const FINDING_KINDS = [
  'crash',
  'lost-update',
  'not-synced',
  'stale-screen',
  'not-saved',
  'versions-differ',
  'check',
] as const;

export type FindingKind = (typeof FINDING_KINDS)[number];

const path = v.pipe(v.string(), v.nonEmpty());
const whole = v.pipe(v.number(), v.safeInteger());

const SCENARIO = v.strictObject({
  arkdataScenario: v.literal(VERSION),
  devices: v.optional(
    v.pipe(
      v.array(
        v.strictObject({
          name: path,
          type: v.optional(v.picklist(DEVICE_TYPES)),
          older: v.optional(v.boolean()),
        }),
      ),
      v.nonEmpty(),
    ),
    [{ name: 'phone' }, { name: 'tablet' }],
  ),
  seed: v.optional(whole),
  now: v.optional(v.pipe(v.string(), v.isoTimestamp())),
  timeZone: v.optional(v.pipe(v.string(), v.check(isTimeZone))),
  behaviour: v.optional(v.picklist(BEHAVIOURS)),
  language: v.optional(path),
  older: v.optional(path),
  setup: v.optional(v.array(path)),
  check: v.optional(path),
  // How many of the first steps only prepare: no check follows what they type.
  preparation: v.optional(v.pipe(whole, v.minValue(0))),
  finding: v.optional(
    v.object({ kind: v.picklist(FINDING_KINDS), message: v.optional(v.string()) }),
  ),
  steps: v.array(STEP),
});

/** A scenario as its file holds it. */
export type ScenarioFile = v.InferInput<typeof SCENARIO>;

/** A scenario that has been checked. Its paths are absolute. */
export type Scenario = v.InferOutput<typeof SCENARIO>;

/** The file is bad, or one of its steps cannot be played. */
export class ScenarioError extends Error {
  override readonly name = 'ScenarioError';
}

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export function readScenario(file: string): Scenario {
  const text = readSource(file);
  const errors: ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors[0]) {
    const line = text.slice(0, errors[0].offset).split('\n').length;
    throw new ScenarioError(
      `${file}:${line} is not JSON: ${printParseErrorCode(errors[0].error)}.`,
    );
  }
  return checkScenario(json, file, dirname(file));
}

/** The paths in `given` are from `folder`. */
export function checkScenario(given: unknown, title = 'The scenario', folder = '.'): Scenario {
  const refuse = (why: string): ScenarioError => new ScenarioError(printable(`${title}: ${why}`));
  const version = isRecord(given) ? given.arkdataScenario : undefined;
  if (version === undefined) throw refuse('a scenario is an object with "arkdataScenario": 1.');
  if (typeof version === 'number' && version > VERSION)
    throw refuse(`a later release wrote it (version ${version}). Update arkdata-emulator.`);
  const { success, output, issues } = v.safeParse(SCENARIO, given, { abortEarly: true });
  if (!success) throw refuse(issueInWords(issues[0]));
  const names = output.devices.map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw refuse(`the device ${quote(twice)} is listed twice.`);
  for (const [index, step] of output.steps.entries()) {
    const unknown = devicesIn(step).find((name) => !names.includes(name));
    if (unknown === undefined) continue;
    throw refuse(`step ${index + 1} names ${quote(unknown)}. The devices are ${names.join(', ')}.`);
  }
  if (output.older === undefined && output.devices.some(({ older }) => older))
    throw refuse('a device is "older", and the scenario names no "older" project.');
  return withPaths(output, (path) => resolve(folder, path));
}

/** Says what is wrong with a scenario or with one step. Steps count from 1. */
export function issueInWords(issue: v.BaseIssue<unknown>): string {
  const keys = issue.path?.map(({ key }) => String(key)) ?? [];
  const step = keys[0] === 'steps' && keys.length > 1 && Number(keys.splice(0, 2)[1]) + 1;
  const member = keys.length > 0 ? quote(keys.join('.')) : 'it';
  let what = `${member} cannot be ${describeValue(issue.input)}.`;
  if (issue.expected === 'never') what = `there is no member ${member}.`;
  else if (issue.input === undefined) what = `${member} is missing.`;
  else if (issue.kind === 'schema' || issue.requirement !== undefined)
    what += issue.expected && issue.type !== 'non_empty' ? ` Expected: ${issue.expected}.` : '';
  return step ? `in step ${step}, ${what}` : what;
}

function withPaths(scenario: Scenario, map: (path: string) => string): Scenario {
  const { older, check, setup } = scenario;
  return {
    ...scenario,
    older: older && map(older),
    check: check && map(check),
    setup: setup?.map(map),
  };
}

/** With a step on each line. Paths are written from `folder`. */
export function scenarioText(scenario: Scenario, folder = '.'): string {
  const { steps, ...rest } = withPaths(
    scenario,
    (path) => relative(folder, path).replaceAll(sep, '/') || '.',
  );
  const members = Object.entries(rest)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `  "${name}": ${JSON.stringify(value)},\n`);
  const lines = steps.map((step) => `\n    ${JSON.stringify(step)}`);
  return `{\n${members.join('')}  "steps": [${lines.join(',')}\n  ]\n}\n`;
}

export function writeScenario(file: string, scenario: Scenario): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, scenarioText(scenario, dirname(file)));
}
