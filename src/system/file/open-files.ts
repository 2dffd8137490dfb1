import { constants, existsSync, openSync } from 'node:fs';
import { sep } from 'node:path';
import { isRecord } from '../../base/guards.js';
import { Signal } from '../../base/signal.js';
import { OpenMode } from './api.js';
import { FileFailure, invalidArgument } from './file-error.js';
import { OpenFile } from './open-file.js';

/** The platform's flags have Linux's values, which other hosts do not share. */
const HOST_FLAGS = [
  [OpenMode.WRITE_ONLY, constants.O_WRONLY],
  [OpenMode.READ_WRITE, constants.O_RDWR],
  [OpenMode.CREATE, constants.O_CREAT],
  [OpenMode.TRUNC, constants.O_TRUNC],
  [OpenMode.APPEND, constants.O_APPEND],
] as const;

/** Whether a file that is opened with these flags may change. */
export function mayWrite(mode: number): boolean {
  return HOST_FLAGS.some(([flag]) => mode & flag);
}

// Shared by all devices, so that a descriptor kept across a restart never names another file.
let nextDescriptor = 3;

/** The app's descriptors. They are not this process's, so an app reaches only its own files. */
export class OpenFiles {
  /** With the host path of a file that is being written, and may be again at any moment. */
  readonly writing = new Signal<string>();
  /** With a file that was closed, or flushed with `fsync`. */
  readonly finished = new Signal<OpenFile>();
  readonly #files = new Map<number, OpenFile>();

  open(hostPath: string, mode: number): number {
    const wanted = HOST_FLAGS.filter(([flag]) => mode & flag);
    const flags = wanted.reduce((all, [, flag]) => all | flag, constants.O_RDONLY);
    const changes = mode & OpenMode.TRUNC || (mode & OpenMode.CREATE && !existsSync(hostPath));
    const appends = (mode & OpenMode.APPEND) !== 0;
    const onWrite = (): void => this.writing.emit(file.hostPath);
    const file = new OpenFile(openSync(hostPath, flags), hostPath, appends, onWrite);
    this.#files.set(nextDescriptor, file);
    if (changes) file.wrote();
    return nextDescriptor++;
  }

  /** A descriptor follows its file. */
  renamed(from: string, to: string): void {
    for (const file of this.#files.values()) {
      if (`${file.hostPath}${sep}`.startsWith(from + sep))
        file.hostPath = to + file.hostPath.slice(from.length);
    }
  }

  holds(hostPath: string): boolean {
    return [...this.#files.values()].some((file) => file.hostPath === hostPath);
  }

  get(fd: unknown): OpenFile {
    if (typeof fd !== 'number') throw invalidArgument('a file descriptor', fd);
    const file = this.#files.get(fd);
    if (!file) throw new FileFailure('EBADF');
    return file;
  }

  close(file: unknown): void {
    const fd = isRecord(file) ? file.fd : file;
    const opened = this.get(fd);
    opened.close();
    this.#files.delete(fd as number);
    this.finished.emit(opened);
  }

  appEnded(): void {
    this.stop();
  }

  stop(): void {
    for (const fd of [...this.#files.keys()]) this.close(fd);
  }
}
