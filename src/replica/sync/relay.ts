import { clearTimeout, type Scheduler } from '../../base/time.js';
import { type Session, tagOf } from './peer-session.js';

/** The pause before news is passed on grows with the group, as the number of offers does. */
const DELAY_PER_PEER_MS = 2;

/** Remembers which peers may lack what a store has learned from others, and has them told. */
export class Relay {
  readonly #owed = new Set<Session>();
  /** Peers that the writer said it was telling itself. */
  readonly #assumed = new Set<Session>();
  #cancel: (() => void) | undefined;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly sessions: ReadonlySet<Session>,
    private readonly offer: (session: Session) => void,
    private readonly begin: () => () => void,
  ) {}

  /** `audience` holds the tags of the peers that `source` sent the same news. */
  learned(source: Session | undefined, audience: readonly string[] = []): void {
    for (const session of this.sessions) {
      if (session === source) continue;
      (audience.includes(tagOf(session.peer)) ? this.#assumed : this.#owed).add(session);
    }
    this.#schedule();
  }

  /** Something has gone wrong or changed, so a writer may not have reached everyone after all. */
  stopAssuming(): void {
    for (const session of this.#assumed) if (session.open) this.#owed.add(session);
    this.#assumed.clear();
    this.#schedule();
  }

  stop(): void {
    this.#owed.clear();
    this.#assumed.clear();
    this.#cancel?.();
  }

  #schedule(): void {
    if (this.#cancel || this.#owed.size === 0) return;
    const end = this.begin();
    const timer = this.scheduler.setTimeout(() => {
      const owed = [...this.#owed];
      this.#owed.clear();
      for (const session of owed) {
        this.#assumed.delete(session);
        this.offer(session);
      }
      this.#cancel?.();
    }, DELAY_PER_PEER_MS * this.sessions.size);
    this.#cancel = () => {
      this.#cancel = undefined;
      clearTimeout(timer);
      end();
    };
  }
}
