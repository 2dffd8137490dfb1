import { dirname, join, posix } from 'node:path';
import { fileNameFor } from '../base/file-name.js';
import { markSeen } from '../base/transient.js';

// eslint-disable-next-line no-control-regex -- Windows forbids these in a file name
const UNPORTABLE = /[\x00-\x1f<>:"\\|?*%]|[. ]$|^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))./gi;

/** Each app's private file system. An app sees paths such as `/data/storage/el2/base/files`. */
export class Sandbox {
  /** Whether anything has asked for a path, and so may hold a file open. */
  wasUsed = false;

  /** The user's files that a picker has given the app: for each path, where it is on this machine. */
  readonly granted = new Map<string, string>();

  constructor(private readonly deviceFolder: string) {}

  /** The folder that stands for the app's `/`. */
  rootOf(bundleName: string): string {
    return this.hostPath(bundleName, '/');
  }

  /** Where an app's path is on this machine. No path leads out of the app's own folder. */
  hostPath(bundleName: string, appPath: string): string {
    if (this.granted.has(appPath)) return this.granted.get(appPath)!;
    const path = this.unseenPath(bundleName, appPath);
    markSeen(dirname(path));
    return path;
  }

  /** The same, for code that reaches files only through `base/files.ts`; see `transient.ts`. */
  unseenPath(bundleName: string, appPath: string): string {
    this.wasUsed = true;
    return this.placeOf(bundleName, appPath);
  }

  /** The same, for code that opens nothing there. */
  placeOf(bundleName: string, appPath: string): string {
    const segments = posix.resolve('/', appPath).split('/').map(escapeSegment);
    return join(this.deviceFolder, 'apps', fileNameFor(bundleName), ...segments);
  }

  /** The name by which an app knows a file that a listing on this machine shows as `hostName`. */
  appName(hostName: string): string {
    return hostName.replace(/%([0-9a-f]{2})/g, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
  }
}

function escapeSegment(segment: string): string {
  return segment.replace(
    UNPORTABLE,
    (char) => `%${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
