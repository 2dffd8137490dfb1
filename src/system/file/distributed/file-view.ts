import * as fs from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import { renamePath } from '../../../base/files.js';
import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { FileFailure, StillArriving } from '../file-error.js';
import { DEFAULT_LABEL, type Label, labelsOf, moveLabels, setLabel } from '../labels.js';
import { OpenFiles } from '../open-files.js';
import { DISTRIBUTED_FILES, isWithin, ownPath, ownPlace } from '../places.js';
import { Connections } from './connections.js';
import { Edits } from './edits.js';
import { OwnFiles } from './own-files.js';
import { type RemoteFile, RemoteTree } from './remote-tree.js';
import { Transfers } from './transfers.js';

type Figures = 'ino' | 'mode' | 'size' | 'atimeMs' | 'mtimeMs' | 'ctimeMs';
export type Facts = Pick<fs.Stats, Figures | 'isDirectory'>;

/**
 * The files that an app sees, by their absolute paths: its own, and in `distributedFilesDir` those
 * of the connected devices. It fails as Node.js does.
 */
export class FileView {
  readonly #own: OwnFiles;
  readonly #edits: Edits;
  readonly #remote: RemoteTree;

  constructor(private readonly device: Device) {
    this.#own = device.service(OwnFiles);
    this.#edits = device.service(Edits);
    this.#remote = new RemoteTree(device);
    const openFiles = device.service(OpenFiles);
    openFiles.writing.listen((hostPath) => this.touched(hostPath, false));
    openFiles.finished.listen(({ hostPath, hasWritten }) => {
      if (hasWritten && !this.#edits.touched(hostPath, true)) {
        const path = this.#ownAt(hostPath);
        if (path) this.#own.announce(path);
      }
      this.#edits.sweep();
    });
  }

  exists(path: string): boolean {
    return fs.existsSync(ownPath(this.device, path)) || this.#find(path) !== undefined;
  }

  stat(path: string): Facts {
    const remote = this.#find(path);
    return remote ? factsOf(remote) : fs.statSync(ownPath(this.device, path));
  }

  /** In the order of the names. */
  list(folder: string): [name: string, facts: Facts][] {
    const remote = this.#find(folder);
    if (remote && !remote.isFolder) throw new FileFailure('ENOTDIR');
    const hostFolder = ownPath(this.device, folder);
    const children = new Map<string, Facts>();
    for (const hostName of remote ? [] : fs.readdirSync(hostFolder)) {
      const stats = fs.statSync(join(hostFolder, hostName), { throwIfNoEntry: false });
      if (stats) children.set(this.device.sandbox.appName(hostName), stats);
    }
    for (const [name, file] of this.#remote.children(folder)) {
      if (!children.has(name)) children.set(name, factsOf(this.#used(file)));
    }
    return [...children].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  /** The host path of the bytes. */
  toRead(path: string): string {
    const remote = this.#find(path);
    return remote && !remote.isFolder ? this.#bytesOf(remote) : this.#here(path, remote);
  }

  /** The host path to write to. Call `touched` with it. */
  toWrite(path: string): string {
    const remote = this.#find(path);
    if (!remote || remote.isFolder)
      return this.#here(path, remote ?? this.#find(posix.dirname(path)));
    return remote.draft ?? this.#edits.draft(changeTo(remote), this.#bytesOf(remote));
  }

  /** Has the other devices hear of a change at a host path. */
  touched(hostPath: string, isFinished = true): void {
    if (this.#edits.touched(hostPath, isFinished)) return;
    const path = this.#ownAt(hostPath);
    if (path) this.#own.changed(path, isFinished);
  }

  /** A file, or a folder with all that is in it on any device. */
  remove(path: string): void {
    const isHere = !this.#find(path);
    const theirs = this.#remote.within(path);
    for (const file of theirs) if (!file.isFolder) this.#checkLabel(file);
    if (isHere) {
      fs.rmSync(ownPath(this.device, path), { recursive: true });
      moveLabels(this.device, path);
      this.touched(ownPath(this.device, path));
    }
    for (const file of theirs)
      this.#edits.add({ ...changeTo(this.#used(file)), becomes: 'nothing' });
  }

  /** Another device's file stays on that device, unless it leaves `distributedFilesDir`. */
  rename(from: string, to: string): void {
    const [source, target] = [this.#find(from), this.#find(to)];
    const isFolder = this.stat(from).isDirectory();
    if (from === to) return;
    if (isWithin(to, from)) throw new FileFailure('EINVAL', 'a folder cannot move into itself');
    if (!this.stat(posix.dirname(to)).isDirectory()) throw new FileFailure('ENOTDIR');
    const theirs = this.#remote.within(from);
    if (!target && theirs.length === 0) return this.#renameOwn(from, to);
    if (isFolder && this.exists(to)) throw new FileFailure('EEXIST');
    if (!isFolder && (this.exists(to) || !isWithin(to, DISTRIBUTED_FILES))) {
      const [bytes, hostPath] = [this.toRead(from), this.toWrite(to)];
      fs.copyFileSync(bytes, hostPath);
      this.touched(hostPath);
      const label = this.labelOf(from);
      if (label !== undefined) this.setLabel(to, label);
      return this.remove(from);
    }
    if (!isWithin(to, DISTRIBUTED_FILES)) {
      throw new FileFailure('EPERM', "another device's folder cannot leave distributedFilesDir");
    }
    const moves = theirs.map((file) => ({ file, bytes: !file.isFolder && this.#bytesOf(file) }));
    if (!source) this.#renameOwn(from, to);
    for (const { file, bytes } of moves) {
      const path = to + file.path.slice((source?.path ?? from).length);
      const change = { ...changeTo(file), path, base: undefined };
      if (bytes) this.touched(this.#edits.draft(change, bytes));
      else this.#edits.add({ ...change, becomes: 'folder' });
    }
    for (const file of theirs) this.#edits.add({ ...changeTo(file), becomes: 'nothing' });
  }

  /** Undefined if none was set. */
  labelOf(path: string): Label | undefined {
    if (!this.exists(path)) throw new FileFailure('ENOENT');
    const remote = this.#find(path);
    return remote ? remote.label : labelsOf(this.device).get(path);
  }

  setLabel(path: string, label: Label): void {
    const hostPath = this.toWrite(path);
    if (this.#edits.touched(hostPath, true, label)) return;
    setLabel(this.device, path, label);
    if (isWithin(path, DISTRIBUTED_FILES)) this.#own.announce(path);
  }

  /** The app's path, if `hostPath` is one of this device's distributed files. */
  #ownAt(hostPath: string): string | undefined {
    const { device } = this;
    const root = ownPlace(device, DISTRIBUTED_FILES);
    if (hostPath !== root && !hostPath.startsWith(root + sep)) return undefined;
    const names = relative(root, hostPath)
      .split(sep)
      .map((name) => device.sandbox.appName(name));
    return posix.join(DISTRIBUTED_FILES, ...names);
  }

  #find(path: string): RemoteFile | undefined {
    const remote = this.#remote.find(path);
    return remote && this.#used(remote);
  }

  #used(file: RemoteFile): RemoteFile {
    if (this.device.service(Connections).isAskedFor(file.session)) return file;
    const what = `The app saw ${quote(file.path, 300)} of ${quote(file.session.peer.name)}.`;
    this.device.hints.reliesOn('distributed-files', what);
    return file;
  }

  /** A folder that only other devices have comes to exist here too when it is needed. */
  #here(path: string, folder: RemoteFile | undefined): string {
    if (folder?.isFolder) fs.mkdirSync(ownPath(this.device, folder.path), { recursive: true });
    return ownPath(this.device, path);
  }

  #renameOwn(from: string, to: string): void {
    const hostPaths = [ownPath(this.device, from), this.toWrite(to)] as const;
    renamePath(...hostPaths);
    moveLabels(this.device, from, to);
    this.device.service(OpenFiles).renamed(...hostPaths);
    for (const hostPath of hostPaths) this.touched(hostPath);
  }

  #bytesOf(file: RemoteFile): string {
    if (file.draft) return file.draft;
    this.#checkLabel(file);
    const transfers = this.device.service(Transfers);
    if (file.content && transfers.has(file.content)) return transfers.pathOf(file.content);
    if (file.arriving) throw new StillArriving(file.arriving);
    throw new FileFailure('EIO', `it did not arrive from ${quote(file.session.peer.name)}`);
  }

  #checkLabel({ label = DEFAULT_LABEL, content, draft }: RemoteFile): void {
    if (content ?? draft) return;
    const { securityLevel } = this.device.identity;
    const cause = `another device's file has the label s${label}, and this device the security level ${securityLevel}`;
    throw new FileFailure(
      'EACCES',
      `${cause}; give the file a lower label with setSecurityLabel when it is made`,
    );
  }
}

function changeTo(file: RemoteFile): Parameters<Edits['draft']>[0] {
  const { session, path, base, version, label } = file;
  return { owner: session.peer.uuid, path, base, version, label };
}

function factsOf({ isFolder, size, mtime }: RemoteFile): Facts {
  const times = { atimeMs: mtime * 1000, mtimeMs: mtime * 1000, ctimeMs: mtime * 1000 };
  return { ino: 0, mode: isFolder ? 0o771 : 0o660, size, ...times, isDirectory: () => isFolder };
}
