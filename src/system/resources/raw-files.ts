import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { parameterError } from '../../platform/parameter-error.js';
import { readBytes } from '../../project/source.js';
import { projectOf } from '../app-project.js';
import { OpenFiles } from '../file/open-files.js';
import { openFile } from '../file/operations.js';
import type { RawFileDescriptor } from './api.js';
import { installRawFile } from './bundle-files.js';
import { whyMissing } from './missing-resource.js';
import { resourceError } from './resource-error.js';

/** Where a module's raw file or folder is on this machine. A folder may be in several places. */
export function rawPaths(device: Device, moduleName: string, path: string): string[] {
  const segments = posix.normalize(path.replace(/^rawfile\//, '')).split('/');
  if (segments.some((segment) => segment === '..' || segment.includes('\\'))) return [];
  const folders = projectOf(device)?.resources.fileFolders('rawfile', moduleName) ?? [];
  return folders.map((folder) => join(folder, ...segments)).filter((file) => existsSync(file));
}

/** What a resource manager does with the files in one module's `resources/rawfile`. */
export class RawFiles {
  readonly #descriptors = new Map<unknown, RawFileDescriptor>();

  constructor(
    private readonly device: Device,
    private readonly moduleName: string,
  ) {}

  read(path: unknown): Uint8Array {
    // A copy: apps pass on `.buffer`, which a small Buffer shares with others.
    return new Uint8Array(readBytes(this.#find(path, 'file')[0]!, 'a resource'));
  }

  list(path: unknown): string[] {
    return [...new Set(this.#find(path, 'folder').flatMap((folder) => readdirSync(folder)))].sort();
  }

  isFolder(path: unknown): boolean {
    return statSync(this.#find(path)[0]!).isDirectory();
  }

  /** As on a device, a path has one descriptor until that is closed. */
  open(path: unknown): RawFileDescriptor {
    const source = this.#find(path, 'file')[0]!;
    const kept = this.#descriptors.get(path);
    if (kept && this.#isOpen(kept)) return { ...kept };
    const fd = openFile(
      this.device,
      installRawFile(this.device, this.moduleName, path as string, source),
    );
    const descriptor = { fd, offset: 0, length: statSync(source).size };
    this.#descriptors.set(path, descriptor);
    return { ...descriptor };
  }

  close(path: unknown): void {
    this.#find(path, 'file');
    const kept = this.#descriptors.get(path);
    if (kept && this.#isOpen(kept)) this.device.service(OpenFiles).close(kept);
    this.#descriptors.delete(path);
  }

  /** The app may have closed it through `fileIo`. */
  #isOpen({ fd }: RawFileDescriptor): boolean {
    try {
      this.device.service(OpenFiles).get(fd);
      return true;
    } catch {
      return false;
    }
  }

  #find(path: unknown, kind?: 'file' | 'folder'): string[] {
    if (typeof path !== 'string') throw parameterError('resourceManager', 'a path', path);
    const { device, moduleName } = this;
    const found = rawPaths(device, moduleName, path).filter(
      (file) => !kind || statSync(file).isDirectory() === (kind === 'folder'),
    );
    if (found.length > 0) return found;
    throw resourceError(
      9001005,
      projectOf(device)
        ? `The module ${moduleName} has no ${kind ?? 'file'} ${quote(path)} in resources/rawfile. The path starts inside that folder.`
        : whyMissing(device, path),
    );
  }
}
