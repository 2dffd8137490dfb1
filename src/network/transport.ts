import type { Connection } from './connection.js';
import type { Address } from './host-port.js';

/** What carries an emulator's links: sockets, or memory. */
export interface Transport {
  /** To other emulators. */
  readonly external: ReadonlySet<Connection>;
  /** The dialling end of the connection that this emulator's own devices talk over. */
  readonly internal: Connection | undefined;
  /** Why there is no internal connection, if making it has failed. */
  readonly failure?: string | undefined;
  /** Where `listen` is being served. */
  readonly address?: Address | undefined;
  readonly closed: boolean;
  listen?(): Promise<void>;
  join?(): Promise<void>;
  connectInternally?(): Promise<void>;
  flush?(): Promise<void>;
  close(): Promise<void>;
}
