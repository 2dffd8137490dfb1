import { type Behaviour, BEHAVIOURS } from '../device/behaviour.js';
import { HINT_MODES, type HintMode } from '../device/hints.js';
import { parseAddress } from '../network/host-port.js';
import type { Joining } from '../network/station.js';
import type { StorageFactory } from '../replica/types.js';
import { type Unemulated, UNEMULATED_MODES } from '../system/app-project.js';
import { checkOptions, type Rule } from './option-rules.js';

/** The options of `createEmulator`. */
export interface EmulatorOptions {
  /** The folder of a DevEco project, or a file URL of it. `device.launch()` starts its app. */
  readonly project?: string | URL;
  /**
   * What a call does that is not emulated: `throw`, or `skip` with a hint. The default is `skip`
   * with a `project`, and `throw` without.
   */
  readonly unemulated?: Unemulated;
  /** The devices' language, which chooses among the app's resources. The default is `en-US`. */
  readonly language?: string;
  /**
   * The ids that the app may use as `dataGroupId`. The default is those of the project's signing
   * profile; any, for a project without one; and none without a project.
   */
  readonly dataGroups?: readonly string[];
  /** Where devices keep their data. Without it, a temporary folder that `close()` removes. */
  readonly dataDir?: string;
  /** The bundle name that contexts report. The default is the project's, or `com.example.app`. */
  readonly bundleName?: string;
  /** The default is `documented`. */
  readonly behaviour?: Behaviour;
  /** Seeds the jitter and loss of links. */
  readonly seed?: number;
  /** The default is `warn`. */
  readonly hints?: HintMode;
  /** Makes the database of each KV store. The default is LevelDB on disk. */
  readonly storage?: StorageFactory;
  /** Lets other emulators join at `HOST:PORT`. A port alone means loopback; 0 picks a free one. */
  readonly listen?: string | number;
  /** The `listen` addresses of emulators to join. One that is down is tried until it is up. */
  readonly peers?: readonly string[];
  /** The secret for `listen` and `peers`. The default is the one in the data folder. */
  readonly token?: string;
}

const text: Rule = ['a non-empty string', (value) => typeof value === 'string' && value !== ''];

const oneOf = (choices: readonly unknown[]): Rule => [
  `one of ${choices.join(', ')}`,
  (value) => choices.includes(value),
];

const RULES: Record<keyof EmulatorOptions, Rule> = {
  project: ['the path of a folder', (value) => value instanceof URL || text[1](value)],
  unemulated: oneOf(UNEMULATED_MODES),
  language: [
    'a language tag such as zh-CN',
    (value) => typeof value === 'string' && /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?$/.test(value),
  ],
  dataGroups: ['an array of ids', (value) => Array.isArray(value) && value.every(text[1])],
  dataDir: text,
  bundleName: text,
  behaviour: oneOf(BEHAVIOURS),
  seed: ['a whole number', Number.isSafeInteger],
  hints: oneOf(HINT_MODES),
  storage: ['a function that returns a database', (value) => typeof value === 'function'],
  listen: ['a port or HOST:PORT', (value) => parseAddress(value) !== undefined],
  peers: [
    'an array of addresses, each HOST:PORT',
    (value) => Array.isArray(value) && value.every((peer) => parseAddress(peer)?.port),
  ],
  token: text,
};

export function checkEmulatorOptions(options: unknown): void {
  checkOptions('createEmulator', RULES, options);
}

/** The network's part of options that have been checked. */
export function joiningOf({ listen, peers = [], token }: EmulatorOptions): Joining {
  return {
    listen: parseAddress(listen),
    peers: peers.flatMap((peer) => parseAddress(peer) ?? []),
    token,
  };
}
