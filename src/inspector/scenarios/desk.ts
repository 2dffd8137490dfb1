import { randomUUID } from 'node:crypto';
import { Signal } from '../../base/signal.js';
import type { ExploreOptions } from '../../explore/options.js';
import type { Report } from '../../explore/report.js';
import type { Scenario } from '../../scenario/scenario.js';
import type { Verdict } from '../scenario-protocol.js';
import type { Replay } from './replay.js';

/** The explorer, set to the project that runs. */
export interface Explorer {
  /** What the command was given that a scenario must repeat. */
  readonly given: Pick<Scenario, 'setup' | 'language'>;
  search(options: ExploreOptions): Promise<Report>;
  judge(scenario: Scenario): Promise<Verdict>;
  /** Resolves to the address of an inspector that replays the file. */
  show(file: string): Promise<string>;
}

/** What a command hands to the inspector of an emulator. It is a service of the host. */
export class Desk {
  readonly changed = new Signal();
  /** Fires with the app's line, in the midst of a turn that may never end. */
  readonly busy = new Signal<string>();
  readonly imported = new Signal();
  revision = randomUUID();
  replay: Replay | undefined;
  explorer: Explorer | undefined;

  readonly touch = (): void => {
    this.revision = randomUUID();
    this.changed.emit();
  };
}
