import * as fs from 'node:fs';
import { posix } from 'node:path';
import { renamePath } from '../../base/files.js';
import { isCount } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import type { File, Stat } from './api.js';
import { hostPathOf } from './app-path.js';
import { FileFailure, invalidArgument } from './file-error.js';
import { listFiles } from './list-files.js';
import { type OpenFile, rangeOf } from './open-file.js';
import { OpenFiles } from './open-files.js';

/** Takes an app's arguments unchecked, and fails as Node.js does. */
export type Operation = (...args: unknown[]) => unknown;

/** The work of each call that has a Sync form, a promise form and a callback form. */
export function fileOperations(device: Device): Record<string, Operation> {
  const files = (): OpenFiles => device.service(OpenFiles);
  const opened = (fd: unknown): OpenFile => files().get(fd);
  const toRead = (path: unknown): string => hostPathOf(device, path, 'read');
  const toWrite = (path: unknown): string => hostPathOf(device, path, 'write');

  return {
    access: (path) => path !== '' && fs.existsSync(toRead(path)),
    open: (path, mode) => describeFile(files().open(path, mode), path as string),
    close: (file) => files().close(file),
    read: (fd, buffer, options) => opened(fd).read(buffer, options),
    write: (fd, data, options) => opened(fd).write(data, options),
    fsync: (fd) => fs.fsyncSync(opened(fd).descriptor),
    rename: (from, to) => renamePath(toWrite(from), toWrite(to)),
    rmdir: (path) => fs.rmSync(toWrite(path), { recursive: true }),
    listFile: (path, options) => listFiles(device.sandbox, toRead(path), options ?? {}),

    readText(path, options) {
      const { offset = 0, length = Infinity } = rangeOf(options);
      return fs
        .readFileSync(toRead(path))
        .subarray(offset, offset + length)
        .toString();
    },
    stat(file) {
      const isOpen = typeof file === 'number';
      return describeStats(
        isOpen ? fs.fstatSync(opened(file).descriptor) : fs.statSync(toRead(file)),
      );
    },
    truncate(file, length = 0) {
      if (!isCount(length)) throw invalidArgument('a length of 0 or more', length);
      if (typeof file === 'number') fs.ftruncateSync(opened(file).descriptor, length);
      else fs.truncateSync(toWrite(file), length);
    },
    unlink(path) {
      // Hosts disagree on the code for this.
      if (fs.statSync(toRead(path)).isDirectory()) throw new FileFailure('EISDIR');
      fs.unlinkSync(toWrite(path));
    },
    mkdir(path, recursion) {
      // Unlike Node.js, the platform refuses a folder that exists even when it recurses.
      if (fs.existsSync(toRead(path))) throw new FileFailure('EEXIST');
      fs.mkdirSync(toWrite(path), { recursive: recursion === true });
    },
    copyFile(from, to) {
      fs.copyFileSync(
        typeof from === 'number' ? opened(from).hostPath : toRead(from),
        typeof to === 'number' ? opened(to).hostPath : toWrite(to),
      );
    },
    moveFile(from, to, mode) {
      const refusesToReplace = mode === 1;
      if (refusesToReplace && fs.existsSync(toWrite(to))) throw new FileFailure('EEXIST');
      if (fs.statSync(toRead(from)).isDirectory()) throw invalidArgument('a file', from);
      renamePath(toWrite(from), toWrite(to));
    },
  };
}

function describeFile(fd: number, path: string): File {
  return { fd, path, name: posix.basename(path), getParent: () => posix.dirname(path) };
}

function describeStats(stats: fs.Stats): Stat {
  const seconds = (milliseconds: number): number => Math.floor(milliseconds / 1000);
  return {
    ino: BigInt(stats.ino),
    mode: stats.mode & 0o777,
    size: stats.size,
    atime: seconds(stats.atimeMs),
    mtime: seconds(stats.mtimeMs),
    ctime: seconds(stats.ctimeMs),
    isFile: () => stats.isFile(),
    isDirectory: () => stats.isDirectory(),
    isSymbolicLink: () => stats.isSymbolicLink(),
  };
}
