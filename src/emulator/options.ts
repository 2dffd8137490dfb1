import { isRecord } from '../base/guards.js';
import { describeValue } from '../base/text.js';
import { type Behaviour, BEHAVIOURS } from '../device/behaviour.js';
import { HINT_MODES, type HintMode } from '../device/hints.js';
import type { StorageFactory } from '../storage/types.js';

/** The options of `createEmulator`. */
export interface EmulatorOptions {
  /** Where devices keep their data. Without it, a temporary folder that `close()` removes. */
  readonly dataDir?: string;
  /** The bundle name that contexts report. The default is `com.example.app`. */
  readonly bundleName?: string;
  /** The default is `documented`. */
  readonly behaviour?: Behaviour;
  /** Seeds the jitter and loss of links. */
  readonly seed?: number;
  /** The default is `warn`. */
  readonly hints?: HintMode;
  /** Makes the database of each KV store. The default is LevelDB on disk. */
  readonly storage?: StorageFactory;
}

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

const text: Rule = ['a non-empty string', (value) => typeof value === 'string' && value !== ''];

const oneOf = (choices: readonly unknown[]): Rule => [
  `one of ${choices.join(', ')}`,
  (value) => choices.includes(value),
];

const RULES: Record<keyof EmulatorOptions, Rule> = {
  dataDir: text,
  bundleName: text,
  behaviour: oneOf(BEHAVIOURS),
  seed: ['a whole number', Number.isSafeInteger],
  hints: oneOf(HINT_MODES),
  storage: ['a function that returns a database', (value) => typeof value === 'function'],
};

export function checkEmulatorOptions(options: unknown): void {
  if (!isRecord(options)) {
    throw new TypeError(`createEmulator takes an object, not ${describeValue(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      const known = Object.keys(RULES).join(', ');
      throw new TypeError(`createEmulator has no option ${name}. Its options are ${known}.`);
    }
    const [expected, accepts] = RULES[name as keyof EmulatorOptions];
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`The option ${name} must be ${expected}, not ${describeValue(value)}.`);
    }
  }
}
