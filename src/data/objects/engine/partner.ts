import * as v from 'valibot';
import type { Device } from '../../../device/device.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import { type SyncError, toSyncError } from '../../../replica/sync/sync-error.js';
import { ASSET_MEMBERS, assetMemberOf, offerAssetFiles, propertyOf } from './asset-files.js';
import type { FieldTable } from './field-table.js';
import { askAboutObject, sayLeave, type Update } from './object-requests.js';

/** Beyond this many unanswered requests, later writes replace earlier ones that have not left. */
const MAX_UNANSWERED = 32;

export interface SharedObject {
  readonly id: string;
  readonly fields: FieldTable;
  readonly withoutFile: ReadonlySet<string>;
}

/** What one object sends one peer: all that it holds, then each change, and last its leaving. */
export class Partner {
  /** Whether the app has been told that the peer is online. */
  isAnnounced = false;
  readonly #unsent = new Set<string>();
  #unanswered = 0;
  #hasEnded = false;

  constructor(
    private readonly device: Device,
    private readonly link: Session,
    private readonly object: SharedObject,
    private readonly failed: (error: SyncError) => void,
  ) {}

  sendAll(kind: 'join' | 'welcome'): void {
    for (const { name } of this.object.fields.image()) this.#unsent.add(name);
    this.#send(kind);
  }

  /** The changes that the running code makes go together. */
  sendSoon(names: readonly string[]): void {
    if (this.#unsent.size === 0) void Promise.resolve().then(() => this.#sendIfKeepingUp());
    for (const name of names) {
      // An asset travels whole, so that its members and its file stay together.
      const asset = assetMemberOf(name)?.asset;
      for (const field of asset ? membersOf(asset) : [name]) this.#unsent.add(field);
    }
  }

  /** With `isLeaving`, the peer first gets what it is owed, and is then told. */
  end(isLeaving: boolean): void {
    if (isLeaving && this.link.open) {
      this.#send('change');
      sayLeave(this.device, this.link.peer.networkId, this.object.id);
    }
    this.#hasEnded = true;
  }

  #sendIfKeepingUp(): void {
    if (this.#unanswered < MAX_UNANSWERED) this.#send('change');
  }

  #send(kind: Update['kind']): void {
    const { device, link } = this;
    const { id: sessionId, fields, withoutFile } = this.object;
    const writes = [...this.#unsent]
      .filter((name) => !withoutFile.has(propertyOf(name)))
      .flatMap((name) => fields.writeOf(name) ?? [])
      // A device passes nothing on.
      .filter(({ writer }) => device.documented || writer === device.identity.uuid);
    this.#unsent.clear();
    // After a pause every object joins anew.
    if (this.#hasEnded || !link.open || device.host.syncPaused) return;
    if (kind === 'change' && writes.length === 0) return;
    const files = offerAssetFiles(
      device,
      link.peer,
      writes.map(({ name }) => name),
      fields,
    );
    this.#unanswered++;
    void askAboutObject(device, link.peer.networkId, { kind, sessionId, writes, files })
      .then((again) => v.is(v.array(v.string()), again) && this.sendSoon(again.flatMap(membersOf)))
      .catch((error: unknown) => this.failed(toSyncError(error)))
      .finally(() => {
        this.#unanswered--;
        this.#sendIfKeepingUp();
      });
  }
}

function membersOf(asset: string): string[] {
  return ASSET_MEMBERS.map((member) => `${asset}.${member}`);
}
