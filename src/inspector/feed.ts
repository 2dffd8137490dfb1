import { createHash, randomUUID } from 'node:crypto';
import { Signal } from '../base/signal.js';
import { setTimeout, steadyClock } from '../base/time.js';
import { DEVICE_TYPES } from '../device/identity.js';
import { outputWritten } from '../device/output.js';
import type { Emulator } from '../emulator/emulator.js';
import { addedNames } from './added-devices.js';
import type { Sources } from './data/sources.js';
import { WholeValues } from './data/whole-values.js';
import { happeningOf, NetworkNews } from './happenings.js';
import { linksOf } from './links.js';
import { Logs } from './logs.js';
import { nextStir } from './next-stir.js';
import type { DeviceSummary, Overview, Position, Update } from './protocol.js';
import { Timeline } from './timeline.js';

/** Opening, deleting and restoring a store emit no event, so the feed also looks by itself. */
const LOOK_AGAIN_MS = 1000;
/** Lets a burst of events become one update, and the screens go first. */
const GATHER_MS = 100;
/** Listing many stores is slow, so the devices get this many times as long before the next look. */
const REST_FACTOR = 5;
const LONGEST_REST_MS = 2000;
/** An answer with nothing new tells the page that the server is still there. */
const LONGEST_WAIT_MS = 15_000;

/**
 * Follows an emulator for the page. The page asks for one update at a time, so a slow or hidden
 * page never makes anything pile up.
 */
export class Feed {
  /** The two sides of each conflict. */
  readonly values = new WholeValues();
  readonly #timeline = new Timeline();
  readonly #logs = new Logs();
  readonly #run = randomUUID();
  readonly #stirred = new Signal();
  readonly #stopListening: (() => void)[];
  #restUntil = 0;

  constructor(
    private readonly emulator: Emulator,
    private readonly sources: Sources,
    private readonly offers: () => Pick<Overview, 'undoable' | 'pickers' | 'saved'>,
  ) {
    const { events, network } = emulator.host;
    const news = new NetworkNews(emulator);
    this.#stopListening = [
      events.listen((event) => {
        if (event.type === 'change') sources.noteChange(event);
        if (event.type === 'device' && event.state === 'restarted') sources.noteRestart();
        const happening = happeningOf(event, this.values);
        if (happening) this.#timeline.add(happening);
        this.#stirred.emit();
      }),
      outputWritten.listen((written) => {
        if (written.device.host !== emulator.host) return;
        this.#logs.add(written);
        this.#stirred.emit();
      }),
      network.changed.listen(() => {
        for (const happening of news.take()) this.#timeline.add(happening);
        this.#stirred.emit();
      }),
    ];
  }

  /** Resolves once there is something that a page at `seen` lacks. */
  async next(position: Position, signal: AbortSignal): Promise<Update> {
    const run = this.#run;
    const seen = position.run === run ? position : { digest: '', version: 0, line: 0 };
    const deadline = steadyClock() + LONGEST_WAIT_MS;
    for (;;) {
      const rest = this.#restUntil - steadyClock();
      if (rest > 0) await new Promise((resolve) => setTimeout(resolve, rest));
      signal.throwIfAborted();
      const start = steadyClock();
      const overview = this.#overview();
      const end = steadyClock();
      this.#restUntil = end + Math.min((end - start) * REST_FACTOR, LONGEST_REST_MS);
      const digest = createHash('sha1').update(JSON.stringify(overview)).digest('base64');
      const { version, dropped } = this.#timeline;
      const line = this.#logs.latest;
      const isNews = digest !== seen.digest || version !== seen.version || line !== seen.line;
      if (isNews || steadyClock() > deadline) {
        const items = this.#timeline.since(seen.version);
        const lines = this.#logs.since(seen.line);
        const news = { items, dropped, lines, droppedLines: this.#logs.dropped };
        return { position: { run, digest, version, line }, overview, ...news };
      }
      await nextStir(this.#stirred, signal, LOOK_AGAIN_MS, GATHER_MS);
    }
  }

  /** For a change that has no event. */
  stir(): void {
    this.#stirred.emit();
  }

  stop(): void {
    for (const stopListening of this.#stopListening) stopListening();
  }

  #overview(): Overview {
    const { network, settings } = this.emulator.host;
    const { sources, problems } = this.sources.survey();
    const added = addedNames(this.emulator);
    const devices = network.directory.all().map(({ info, running, online }): DeviceSummary => {
      const { name, networkId, type, securityLevel, uuid } = info;
      const peer = !network.directory.members.has(uuid);
      const state = !running ? 'stopped' : online ? 'online' : 'offline';
      return {
        name,
        networkId,
        type,
        securityLevel,
        state,
        peer,
        added: !peer && added.includes(name),
        problems: problems.get(uuid) ?? [],
      };
    });
    return {
      behaviour: settings.behaviour,
      deviceTypes: DEVICE_TYPES,
      devices,
      links: linksOf(this.emulator),
      sources,
      ...this.offers(),
    };
  }
}
