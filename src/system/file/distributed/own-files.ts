import * as fs from 'node:fs';
import { listFolder, removePath } from '../../../base/files.js';
import type { Device, Stoppable } from '../../../device/device.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import { DEFAULT_LABEL, labelsOf, moveLabels, setLabel } from '../labels.js';
import { DISTRIBUTED_FILES, ownPath, ownPlace } from '../places.js';
import { ChangeStamps } from './change-stamps.js';
import { Changes } from './changes.js';
import { Connections } from './connections.js';
import { type Edit, type EditOutcome, type Entry, type Packed, unpack } from './messages.js';
import { type Content, contentOf, Transfers } from './transfers.js';

/** This device's own distributed files. It lists them for its peers, and takes their edits. */
export class OwnFiles implements Stoppable {
  readonly #transfers: Transfers;
  readonly #connections: Connections;
  readonly #stamps: ChangeStamps;
  readonly #changes: Changes<string>;
  /** The links on which anything was listed. Most apps have no files, and nothing to say. */
  readonly #told = new WeakSet<Session>();
  readonly #stopListening: (() => void)[];

  constructor(private readonly device: Device) {
    this.#transfers = device.service(Transfers);
    this.#stamps = device.kept(ChangeStamps);
    const connections = (this.#connections = device.service(Connections));
    const listForAll = (paths: string[]): void => {
      for (const session of connections.all) for (const path of paths) this.list(session, path);
    };
    this.#changes = new Changes(device, listForAll);
    this.#stopListening = [
      connections.changed.listen((session) => this.list(session, DISTRIBUTED_FILES)),
      device.host.syncResumed.listen(() => listForAll([DISTRIBUTED_FILES])),
    ];
  }

  changed(path: string, isFinished = true, stamp = this.device.host.clock.after(0)): void {
    this.#stamps.set(path, stamp);
    this.#changes.add(path, isFinished);
  }

  /** For what leaves the bytes as they are, and so overtakes no edit: a label, or a close. */
  announce(path: string): void {
    this.#changes.add(path, true);
  }

  /** Tells a peer what is at `path` and below it, which is nothing unless the two share. */
  list(session: Session, path: string): void {
    const shares = this.#connections.all.has(session);
    const hasAny = (): boolean => listFolder(ownPlace(this.device, DISTRIBUTED_FILES)).length > 0;
    if (!this.#told.has(session) && !(shares && hasAny())) return;
    this.#told.add(session);
    this.#connections.tell(session, (pack) => {
      const entries = shares ? this.entriesAt(path) : [];
      for (const entry of entries) {
        if (entry.isFolder || (entry.label ?? DEFAULT_LABEL) > session.peer.securityLevel) continue;
        entry.content = pack(ownPath(this.device, entry.path));
      }
      return { kind: 'list', path, entries };
    });
  }

  /** Each folder comes before what is in it. */
  entriesAt(top: string): Entry[] {
    const { device } = this;
    const labels = labelsOf(device);
    const scan = (path: string): Entry[] => {
      const hostPath = ownPath(device, path);
      const stats = fs.existsSync(hostPath) && fs.lstatSync(hostPath);
      if (!stats || !(stats.isFile() || stats.isDirectory())) return [];
      const isFolder = stats.isDirectory();
      const [size, mtime] = [isFolder ? 0 : stats.size, Math.floor(stats.mtimeMs / 1000)];
      const names = isFolder ? listFolder(hostPath) : [];
      return [
        {
          path,
          isFolder,
          size,
          mtime,
          version: this.#stamps.versionOf(path),
          label: labels.get(path),
        },
        ...names.flatMap((name) => scan(`${path}/${device.sandbox.appName(name)}`)),
      ];
    };
    return scan(top);
  }

  /** Of an edit and a change here that had not seen each other, the later stands. */
  async take({ peer }: Session, edit: Edit, packed: Packed | undefined): Promise<EditOutcome> {
    const content = packed && unpack(this.#transfers, packed);
    const release = content && this.#transfers.hold(content);
    try {
      if (content && !(await this.#transfers.fetch(peer, content))) return 'again';
      const label = labelsOf(this.device).get(edit.path) ?? 0;
      if (label > peer.securityLevel) return 'overtaken';
      if (edit.isOnlyLabel) {
        if (!fs.existsSync(ownPath(this.device, edit.path))) return 'overtaken';
        this.announce(edit.path);
      } else {
        if (this.#isOvertaken(edit, content)) return 'overtaken';
        this.#apply(edit, content);
        this.changed(edit.path, true, edit.stamp);
      }
      if (edit.label !== undefined && edit.label >= label)
        setLabel(this.device, edit.path, edit.label);
      return 'done';
    } finally {
      release?.();
    }
  }

  stop(): void {
    for (const stop of this.#stopListening) stop();
    this.#changes.flush();
  }

  #isOvertaken(edit: Edit, content: Content | undefined): boolean {
    const { path, base, version = 0, stamp, becomes } = edit;
    const hostPath = ownPath(this.device, path);
    const stats = fs.existsSync(hostPath) ? fs.statSync(hostPath) : undefined;
    if (stats?.isDirectory()) {
      return becomes === 'file' || (becomes === 'nothing' && listFolder(hostPath).length > 0);
    }
    if (becomes === 'folder') return stats !== undefined;
    const [hash, changedAt] = [stats && contentOf(hostPath).hash, this.#stamps.versionOf(path)];
    if (hash === content?.hash) return false;
    // The editor has seen what is here, so its clock does not matter.
    if (hash === base && (!stats || changedAt <= version)) return false;
    return stamp < (changedAt || (stats?.mtimeMs ?? 0) * 1000);
  }

  #apply({ path, becomes }: Edit, content: Content | undefined): void {
    const hostPath = ownPath(this.device, path);
    if (content) return this.#transfers.install(content, hostPath);
    if (becomes === 'folder') return void fs.mkdirSync(hostPath, { recursive: true });
    removePath(hostPath);
    moveLabels(this.device, path);
  }
}
