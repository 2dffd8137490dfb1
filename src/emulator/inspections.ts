import * as v from 'valibot';
import type { Emulator } from './emulator.js';
import { checkOptions, FLAG, rule } from './option-rules.js';

/** The options of `emulator.inspect`. */
export interface InspectOptions {
  /** The port to listen on, on loopback. The default is a free one. */
  readonly port?: number;
  /** Uses the port and the token of the last inspector on this data folder, so that its page works on. */
  readonly keepAddress?: boolean;
}

/** A running inspector. */
export interface Inspector {
  /** The address to open in a browser. It includes the token. */
  readonly url: string;
  /** Stops serving the page. Closing the emulator does this too. */
  close(): Promise<void>;
}

export type StartInspector = (emulator: Emulator, options: InspectOptions) => Promise<Inspector>;

const PORT = rule(
  'a whole number from 0 to 65535',
  v.number(),
  v.integer(),
  v.minValue(0),
  v.maxValue(65535),
);

/** The inspectors of one emulator. */
export class Inspections {
  readonly #started: Promise<Inspector>[] = [];
  #closed = false;

  constructor(
    private readonly emulator: Emulator,
    private readonly startInspector: StartInspector,
  ) {}

  async start(options: InspectOptions): Promise<Inspector> {
    checkOptions('inspect', { port: PORT, keepAddress: FLAG }, options);
    if (this.#closed) throw new Error('The emulator is closed, so there is nothing to inspect.');
    const starting = this.startInspector(this.emulator, options);
    this.#started.push(starting);
    return starting;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(this.#started.map(async (starting) => (await starting).close()));
  }
}
