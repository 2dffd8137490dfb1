import { existsSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import type { Device } from '../../../device/device.js';
import { Peers } from '../../../device/peers.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import { DISTRIBUTED_FILES, isWithin, ownPath } from '../places.js';
import { Connections } from './connections.js';
import { Edits } from './edits.js';
import type { Entry } from './messages.js';
import { PeerFiles } from './peer-files.js';
import { Transfers } from './transfers.js';

const FILE_SUFFIX = '_conflict_dev';
const FOLDER_SUFFIX = '_remote_directory';

/** A file or folder of another device. Its `path` is the one that it has there. */
export interface RemoteFile extends Entry {
  readonly session: Session;
  /** The host path of this device's changed copy, while the owner lacks that. */
  readonly draft?: string;
  /** The hash of the owner's bytes that this device has seen. */
  readonly base?: string;
  readonly arriving?: Promise<void>;
}

/** The files of the connected devices, with this device's edits, under the names that its app sees. */
export class RemoteTree {
  constructor(private readonly device: Device) {}

  /** Undefined where this device has a file or folder of its own. */
  find(path: string): RemoteFile | undefined {
    if (!this.#covers(path) || existsSync(ownPath(this.device, path))) return undefined;
    const first = (at: string): RemoteFile | undefined =>
      this.#sessions().flatMap(([session]) => this.#fileOf(session, at) ?? [])[0];
    const name = posix.basename(path);
    const isRenamed = name.includes(FILE_SUFFIX) || name.endsWith(FOLDER_SUFFIX);
    return (
      (isRenamed ? this.children(posix.dirname(path)).get(name) : undefined) ??
      first(path) ??
      first(path.replaceAll(`${FOLDER_SUFFIX}/`, '/'))
    );
  }

  /** By name. Folders of one name merge; otherwise this device keeps a name, and then the first peer. */
  children(folder: string): Map<string, RemoteFile> {
    const children = new Map<string, RemoteFile>();
    if (!this.#covers(folder)) return children;
    const there = this.find(folder)?.path ?? folder;
    const isFolderHere = (name: string): boolean | undefined => {
      const hostPath = ownPath(this.device, `${folder}/${name}`);
      return existsSync(hostPath) ? statSync(hostPath).isDirectory() : undefined;
    };
    for (const [session, number] of this.#sessions()) {
      for (const file of this.#filesOf(session, (path) => posix.dirname(path) === there)) {
        const name = posix.basename(file.path);
        if (this.#isCopy(file, `${folder}/${name}`)) continue;
        const isTakenByFolder = isFolderHere(name) ?? children.get(name)?.isFolder;
        if (isTakenByFolder === undefined) children.set(name, file);
        else if (!file.isFolder)
          children.set(name.replace(/(\.[^.]*)?$/, `${FILE_SUFFIX}${number}$1`), file);
        else if (!isTakenByFolder) children.set(name + FOLDER_SUFFIX, file);
      }
    }
    return children;
  }

  /** All that goes with `path` when it is removed or renamed, each folder after what is in it. */
  within(path: string): RemoteFile[] {
    const found = this.find(path);
    if (found && !found.isFolder) return [found];
    if (!this.#covers(path) || !(found ?? statSync(ownPath(this.device, path)).isDirectory()))
      return [];
    const top = found?.path ?? path;
    return this.#sessions()
      .flatMap(([session]) => this.#filesOf(session, (at) => isWithin(at, top)))
      .filter((file) => file.path !== top || (file.isFolder && top !== DISTRIBUTED_FILES))
      .sort((a, b) => b.path.length - a.path.length);
  }

  /** An asset leaves its file on every device. Without `connectDfs` a device would show only its own. */
  #isCopy({ content, session }: RemoteFile, path: string): boolean {
    const { device } = this;
    if (!content || device.service(Connections).isAskedFor(session)) return false;
    const hostPath = ownPath(device, path);
    return device.service(Transfers).isOffered(hostPath, content) && existsSync(hostPath);
  }

  #covers(path: string): boolean {
    return isWithin(path, DISTRIBUTED_FILES) && this.device.service(Connections).all.size > 0;
  }

  /** Each with the number of its device, from 1. */
  #sessions(): [Session, number][] {
    const known = this.device.service(Peers).known();
    const numberOf = ({ peer }: Session): number =>
      known.findIndex(({ uuid }) => uuid === peer.uuid) + 1;
    return [...this.device.service(Connections).all]
      .map((session): [Session, number] => [session, numberOf(session)])
      .sort(([, a], [, b]) => a - b);
  }

  #filesOf(session: Session, isWanted: (path: string) => boolean): RemoteFile[] {
    const edited = this.device
      .service(Edits)
      .of(session.peer.uuid)
      .map(({ path }) => path);
    const paths = new Set([...this.device.service(PeerFiles).of(session).keys(), ...edited]);
    return [...paths].filter(isWanted).flatMap((path) => this.#fileOf(session, path) ?? []);
  }

  #fileOf(session: Session, path: string): RemoteFile | undefined {
    const edits = this.device.service(Edits);
    const edit = edits.at(session.peer.uuid, path);
    if (!edit) {
      const { entry, arriving } = this.device.service(PeerFiles).of(session).get(path) ?? {};
      return entry && { ...entry, session, arriving, base: entry.content?.hash };
    }
    if (edit.becomes === 'nothing') return undefined;
    const draft = edits.hostPathOf(edit);
    const [size, mtime] = [draft ? statSync(draft).size : 0, Math.floor(edit.stamp / 1e6)];
    return {
      path,
      isFolder: !draft,
      size,
      mtime,
      label: edit.label,
      session,
      draft,
      base: edit.base,
      version: edit.version,
    };
  }
}
