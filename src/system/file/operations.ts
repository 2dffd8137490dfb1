import * as fs from 'node:fs';
import { posix } from 'node:path';
import { isCount } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { type File, OpenMode, type Stat } from './api.js';
import { appPathOf, hostPathOf, writeAt } from './app-path.js';
import type { Operation } from './call-forms.js';
import { type Facts, FileView } from './distributed/file-view.js';
import { FileFailure, invalidArgument } from './file-error.js';
import { listFiles } from './list-files.js';
import { type OpenFile, rangeOf } from './open-file.js';
import { mayWrite, OpenFiles } from './open-files.js';
import { pathOfUri } from './uris.js';

/** Returns the app's descriptor. */
export function openFile(
  device: Device,
  path: unknown,
  mode: unknown = OpenMode.READ_ONLY,
): number {
  if (!isCount(mode) || (mode & 0o3) === 0o3) throw invalidArgument('OpenMode flags', mode);
  const view = device.service(FileView);
  const appPath = appPathOf(device, path, mayWrite(mode) ? 'write' : 'read');
  if (mode & OpenMode.DIR && !view.stat(appPath).isDirectory()) throw new FileFailure('ENOTDIR');
  const hostPath = mayWrite(mode) ? view.toWrite(appPath) : view.toRead(appPath);
  return device.service(OpenFiles).open(hostPath, mode);
}

/** The work of each call that has a Sync form, a promise form and a callback form. */
export function fileOperations(device: Device): Record<string, Operation> {
  const files = (): OpenFiles => device.service(OpenFiles);
  const view = (): FileView => device.service(FileView);
  const opened = (fd: unknown): OpenFile => files().get(fd);
  const readable = (path: unknown): string => appPathOf(device, path, 'read');
  const writable = (path: unknown): string => appPathOf(device, path, 'write');

  return {
    access: (path) => path !== '' && view().exists(readable(path)),
    open(given, mode) {
      const path = pathOfUri(device, given);
      return describeFile(openFile(device, path, mode), path as string);
    },
    close: (file) => files().close(file),
    read: (fd, buffer, options) => opened(fd).read(buffer, options),
    write: (fd, data, options) => opened(fd).write(data, options),
    rename: (from, to) => view().rename(writable(from), writable(to)),
    rmdir: (path) => view().remove(writable(path)),
    listFile: (path, options) => listFiles(view(), readable(path), options ?? {}),

    fsync(fd) {
      fs.fsyncSync(opened(fd).descriptor);
      files().finished.emit(opened(fd));
    },
    readText(path, options) {
      const { offset = 0, length = Infinity } = rangeOf(options);
      return fs
        .readFileSync(hostPathOf(device, path))
        .subarray(offset, offset + length)
        .toString();
    },
    stat(file) {
      const isOpen = typeof file === 'number';
      return describeStats(
        isOpen
          ? fs.fstatSync(opened(file).descriptor)
          : view().stat(readable(pathOfUri(device, file))),
      );
    },
    truncate(file, length = 0) {
      if (!isCount(length)) throw invalidArgument('a length of 0 or more', length);
      if (typeof file === 'number') opened(file).truncate(length);
      else writeAt(device, file, (at) => fs.truncateSync(at, length));
    },
    unlink(path) {
      if (view().stat(readable(path)).isDirectory()) throw new FileFailure('EISDIR');
      view().remove(writable(path));
    },
    mkdir(path, recursion) {
      // Unlike Node.js, the platform refuses a folder that exists even when it recurses.
      if (view().exists(readable(path))) throw new FileFailure('EEXIST');
      writeAt(device, path, (at) => fs.mkdirSync(at, { recursive: recursion === true }));
    },
    copyFile(from, to) {
      const source = typeof from === 'number' ? opened(from).hostPath : hostPathOf(device, from);
      if (typeof to !== 'number') return writeAt(device, to, (at) => fs.copyFileSync(source, at));
      opened(to).copyFrom(source);
    },
    moveFile(from, to, mode) {
      const refusesToReplace = mode === 1;
      if (refusesToReplace && view().exists(writable(to))) throw new FileFailure('EEXIST');
      if (view().stat(readable(from)).isDirectory()) throw invalidArgument('a file', from);
      view().rename(writable(from), writable(to));
    },
  };
}

function describeFile(fd: number, path: string): File {
  return { fd, path, name: posix.basename(path), getParent: () => posix.dirname(path) };
}

function describeStats(stats: Facts): Stat {
  const seconds = (milliseconds: number): number => Math.floor(milliseconds / 1000);
  return {
    ino: BigInt(stats.ino),
    mode: stats.mode & 0o777,
    size: stats.size,
    atime: seconds(stats.atimeMs),
    mtime: seconds(stats.mtimeMs),
    ctime: seconds(stats.ctimeMs),
    isFile: () => !stats.isDirectory(),
    isDirectory: () => stats.isDirectory(),
    isSymbolicLink: () => false,
  };
}
