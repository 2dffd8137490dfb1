import type { Device } from '../device/device.js';
import type { Feature } from '../device/feature.js';
import type { SandboxFile } from '../device/sandbox-files.js';
import type { PlatformModules } from '../platform/platform-module.js';
import type { Browser } from './browsing.js';
import type { DumpSection } from './dumping/section.js';

/** All that one kind of data adds to the emulator. `kinds.ts` lists them. */
export interface Kind<Image = unknown> extends Feature {
  readonly modules: PlatformModules;
  readonly snapshot?: {
    /** What the device holds now. It stays in memory. */
    save(device: Device): Image | Promise<Image>;
    /** Without an image, the device is left with nothing. The caller has paused sync. */
    putBack(device: Device, image: Image | undefined): void | Promise<void>;
  };
  /** Says which of the files in the app's sandbox are not simply the app's own. */
  readonly files?: {
    /** Tells those that the kind saves itself, or that must stay. */
    owned(device: Device): (file: SandboxFile) => boolean;
    /** The device's key, without which a file of the app's cannot be read. */
    keyIdOf?(file: SandboxFile): string | undefined;
  };
  readonly browser?: () => Promise<Browser>;
  readonly dump?: () => Promise<DumpSection>;
}
