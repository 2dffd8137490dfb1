import * as fs from 'node:fs';
import { dirname } from 'node:path';
import * as v from 'valibot';
import { removePath } from '../../../base/files.js';
import { quote } from '../../../base/text.js';
import type { Device, Stoppable } from '../../../device/device.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import { BOOKKEEPING, readBookkeeping, writeBookkeeping } from '../bookkeeping.js';
import { OpenFiles } from '../open-files.js';
import { ownPath } from '../places.js';
import { Changes } from './changes.js';
import { Connections } from './connections.js';
import { Courier, Edit } from './messages.js';

const FILE = 'edits.json';

/** `owner` is the peer's uuid. A file's new bytes lie in the draft with that number. */
const Unsent = v.object({ ...Edit.entries, owner: v.string(), draft: v.optional(v.number()) });
export type Unsent = v.InferOutput<typeof Unsent>;

type Change = Omit<Unsent, 'stamp'>;

/** This device's changes to its peers' files. Each is kept, on disk, until the owner has it. */
export class Edits implements Stoppable {
  /** By owner and path, in the order of their making. */
  readonly #unsent = new Map<string, Unsent>();
  /** By host path: the copies that the app may write to, each with the change that a write makes. */
  readonly #drafts = new Map<string, Change>();
  readonly #connections: Connections;
  readonly #courier: Courier;
  readonly #openFiles: OpenFiles;
  readonly #changes: Changes<string>;
  readonly #stopListening: (() => void)[];
  #stopped = false;

  constructor(private readonly device: Device) {
    this.#connections = device.service(Connections);
    this.#courier = device.service(Courier);
    this.#openFiles = device.service(OpenFiles);
    this.#changes = new Changes(device, (keys) => {
      this.#save();
      for (const key of keys) this.#send(key);
    });
    this.#stopListening = [
      this.#connections.changed.listen((session) => this.sendTo(session)),
      device.host.syncResumed.listen(() => this.#load()),
    ];
    this.#load();
  }

  at(owner: string, path: string): Unsent | undefined {
    return this.#unsent.get(keyOf({ owner, path }));
  }

  of(owner: string): Unsent[] {
    return [...this.#unsent.values()].filter((edit) => edit.owner === owner);
  }

  hostPathOf({ draft }: Change): string | undefined {
    return draft === undefined ? undefined : ownPath(this.device, `${BOOKKEEPING}/draft-${draft}`);
  }

  /** A copy of `source` to write to. Nothing is sent before `touched` is called with it. */
  draft(change: Omit<Change, 'becomes' | 'draft'>, source: string): string {
    for (const [hostPath, other] of this.#drafts) {
      const isSame = keyOf(other) === keyOf(change) && other.base === change.base;
      if (isSame && this.#openFiles.holds(hostPath) && change.base !== undefined) return hostPath;
    }
    const draft = { ...change, becomes: 'file' as const, draft: 1 };
    while (fs.existsSync(this.hostPathOf(draft)!)) draft.draft++;
    const hostPath = this.hostPathOf(draft)!;
    fs.mkdirSync(dirname(hostPath), { recursive: true });
    fs.copyFileSync(source, hostPath);
    this.#drafts.set(hostPath, draft);
    return hostPath;
  }

  /** False if `hostPath` is no draft. */
  touched(hostPath: string, isFinished: boolean, label?: Edit['label']): boolean {
    const draft = this.#drafts.get(hostPath);
    if (!draft) return false;
    draft.label = label ?? draft.label;
    const earlier = this.#unsent.get(keyOf(draft));
    const isOnlyLabel = label !== undefined && (!earlier || earlier.isOnlyLabel);
    this.add({ ...draft, isOnlyLabel }, isFinished);
    return true;
  }

  add(change: Change, isFinished = true): void {
    const key = keyOf(change);
    this.#unsent.delete(key);
    this.#unsent.set(key, { ...change, stamp: this.device.host.clock.after(0) });
    this.#changes.add(key, isFinished);
  }

  sendTo({ peer }: Session): void {
    for (const edit of this.of(peer.uuid)) this.#send(keyOf(edit));
  }

  /** Removes the drafts that nothing needs. */
  sweep(): void {
    for (const [hostPath, draft] of this.#drafts) {
      if (this.#unsent.get(keyOf(draft))?.draft === draft.draft) continue;
      if (this.#openFiles.holds(hostPath)) continue;
      this.#drafts.delete(hostPath);
      removePath(hostPath);
    }
  }

  stop(): void {
    for (const stop of this.#stopListening) stop();
    this.#changes.flush();
    this.#stopped = true;
  }

  #send(key: string): void {
    const edit = this.#unsent.get(key);
    const session = [...this.#connections.all].find(({ peer }) => peer.uuid === edit?.owner);
    if (!edit || !session) return;
    this.#deliver(session, edit)
      .catch((error: unknown) => this.#connections.failed(session, error))
      .finally(
        this.device.host.activity.begin(
          this.device.name,
          `changing a file of ${session.peer.name}`,
        ),
      );
  }

  async #deliver(session: Session, edit: Unsent): Promise<void> {
    const hostPath = this.hostPathOf(edit);
    let sent: string | undefined;
    const outcome = await this.#courier.send(session, (pack) => {
      const content = hostPath === undefined ? undefined : pack(hostPath);
      sent = content?.hash;
      return { kind: 'edit', edit: v.parse(Edit, edit), content };
    });
    if (this.#unsent.get(keyOf(edit)) !== edit || this.#stopped) return;
    if (outcome === 'again') return this.#send(keyOf(edit));
    if (outcome === 'overtaken') {
      const hint = `The change to ${quote(edit.path, 300)} was dropped, because ${quote(session.peer.name)} changed its file later.`;
      this.device.hints.report('file-change-overtaken', hint);
    }
    const draft = this.#drafts.get(hostPath ?? '');
    if (draft) draft.base = sent;
    this.#unsent.delete(keyOf(edit));
    this.#save();
  }

  #save(): void {
    writeBookkeeping(this.device, FILE, [...this.#unsent.values()]);
    this.sweep();
  }

  #load(): void {
    this.#unsent.clear();
    for (const edit of readBookkeeping(this.device, FILE, Unsent)) {
      const hostPath = this.hostPathOf(edit);
      if (hostPath) this.#drafts.set(hostPath, { ...edit });
      this.#unsent.set(keyOf(edit), edit);
      this.#send(keyOf(edit));
    }
  }
}

function keyOf({ owner, path }: Pick<Unsent, 'owner' | 'path'>): string {
  return `${owner} ${path}`;
}
