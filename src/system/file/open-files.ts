import { constants, openSync, statSync } from 'node:fs';
import { isCount, isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { OpenMode } from './api.js';
import { hostPathOf } from './app-path.js';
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

// Shared by all devices, so that a descriptor kept across a restart never names another file.
let nextDescriptor = 3;

/** The app's descriptors. They are not this process's, so an app reaches only its own files. */
export class OpenFiles {
  readonly #files = new Map<number, OpenFile>();

  constructor(private readonly device: Device) {}

  open(path: unknown, mode: unknown = OpenMode.READ_ONLY): number {
    if (!isCount(mode) || (mode & 0o3) === 0o3) throw invalidArgument('OpenMode flags', mode);
    const wanted = HOST_FLAGS.filter(([flag]) => mode & flag);
    const hostPath = hostPathOf(this.device, path, wanted.length > 0 ? 'write' : 'read');
    if (mode & OpenMode.DIR && !statSync(hostPath).isDirectory()) throw new FileFailure('ENOTDIR');
    const flags = wanted.reduce((all, [, flag]) => all | flag, constants.O_RDONLY);
    const appends = (mode & OpenMode.APPEND) !== 0;
    this.#files.set(nextDescriptor, new OpenFile(openSync(hostPath, flags), hostPath, appends));
    return nextDescriptor++;
  }

  get(fd: unknown): OpenFile {
    if (typeof fd !== 'number') throw invalidArgument('a file descriptor', fd);
    const file = this.#files.get(fd);
    if (!file) throw new FileFailure('EBADF');
    return file;
  }

  close(file: unknown): void {
    const fd = isRecord(file) ? file.fd : file;
    this.get(fd).close();
    this.#files.delete(fd as number);
  }

  stop(): void {
    for (const fd of [...this.#files.keys()]) this.close(fd);
  }
}
