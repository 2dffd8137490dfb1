import { Signal } from '../../../../base/signal.js';
import type { PeerInfo } from '../../../../network/link.js';
import { type DatabaseId, keyOf } from '../catalog.js';

/** Tells when a peer's rows have changed a database of this device. */
export class TableArrivals {
  readonly #arrived = new Signal<{ readonly key: string; readonly peer: PeerInfo }>();

  listen(id: DatabaseId, listener: (peer: PeerInfo) => void): () => void {
    return this.#arrived.listen(({ key, peer }) => key === keyOf(id) && listener(peer));
  }

  emit(id: DatabaseId, peer: PeerInfo): void {
    this.#arrived.emit({ key: keyOf(id), peer });
  }
}
