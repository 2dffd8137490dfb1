import * as v from 'valibot';
import { type Behaviour, BEHAVIOURS } from '../device/behaviour.js';
import { HINT_MODES, type HintMode } from '../device/hints/hints.js';
import type { HostSettings } from '../device/host.js';
import { parseAddress } from '../network/host-port.js';
import type { Joining } from '../network/station.js';
import type { StorageFactory } from '../replica/types.js';
import { type Unemulated, UNEMULATED_MODES } from '../system/app-project.js';
import { checkOptions, FLAG, oneOf, PROJECT, type Rule, rule, TEXT } from './option-rules.js';
import type { Fetch } from '../system/net/internet.js';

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
  /** Answers the app's HTTP requests. Without it they fail, and nothing leaves the machine. */
  readonly fetch?: Fetch;
  /** Where devices keep their data. Without it, a temporary folder that `close()` removes. */
  readonly dataDir?: string;
  /** The bundle name that contexts report. The default is the project's, or `com.example.app`. */
  readonly bundleName?: string;
  /** The default is `documented`. */
  readonly behaviour?: Behaviour;
  /**
   * Runs on simulated time, in memory and without sockets, so that a run repeats exactly and no
   * wait costs real time.
   */
  readonly simulate?: boolean;
  /** With `simulate`, the time of day at the start. The default is noon UTC on 1 January 2026. */
  readonly now?: number | Date;
  /** Seeds the jitter and loss of links. With `simulate`, also ids, random values and open orders. */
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

const DEFAULT_NOW = Date.UTC(2026, 0, 1, 12);
/** A stamp counts microseconds, and must stay a safe integer. */
const LATEST_NOW = Date.UTC(2200, 0, 1);

const RULES: Record<keyof EmulatorOptions, Rule> = {
  project: PROJECT,
  unemulated: oneOf(UNEMULATED_MODES),
  language: rule(
    'a language tag such as zh-CN',
    v.string(),
    v.regex(/^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?$/),
  ),
  dataGroups: rule('an array of ids', v.array(v.pipe(v.string(), v.nonEmpty()))),
  fetch: v.function('a function like the standard fetch'),
  dataDir: TEXT,
  bundleName: TEXT,
  behaviour: oneOf(BEHAVIOURS),
  simulate: FLAG,
  now: v.custom(
    (now) => (typeof now === 'number' || now instanceof Date) && +now >= 0 && +now < LATEST_NOW,
    'a date, or its milliseconds, from 1970 to 2199',
  ),
  seed: rule('a whole number', v.number(), v.safeInteger()),
  hints: oneOf(HINT_MODES),
  storage: v.function('a function that returns a database'),
  listen: v.custom((value) => parseAddress(value) !== undefined, 'a port or HOST:PORT'),
  peers: rule(
    'an array of addresses, each HOST:PORT',
    v.array(v.custom((peer) => Boolean(parseAddress(peer)?.port))),
  ),
  token: TEXT,
};

export function checkEmulatorOptions(options: unknown): void {
  checkOptions('createEmulator', RULES, options);
  const { simulate, now, listen, peers } = options as EmulatorOptions;
  if (!simulate && now !== undefined) throw new TypeError('The option now needs simulate: true.');
  if (simulate && (listen !== undefined || peers?.length)) {
    throw new TypeError(
      'A simulated emulator opens no socket, so it cannot have listen or peers. Leave out simulate to join other processes.',
    );
  }
}

export function simulationOf(options: EmulatorOptions): HostSettings['simulated'] {
  const { simulate, now = DEFAULT_NOW, dataDir, storage } = options;
  return simulate ? { now: Math.floor(+now), inMemory: !dataDir && !storage } : undefined;
}

/** The network's part of options that have been checked. */
export function joiningOf({ listen, peers = [], token }: EmulatorOptions): Joining {
  return {
    listen: parseAddress(listen),
    peers: peers.flatMap((peer) => parseAddress(peer) ?? []),
    token,
  };
}
