import type { Device } from '../../device/device.js';
import { Display } from '../../system/arkui/display.js';
import type { PageWindow } from './page-window.js';

/** The window that a global such as `AlertDialog` means. */
export function currentWindow(device: Device, what: string): PageWindow {
  const { pages } = device.service(Display);
  if (pages) return pages as PageWindow;
  throw new Error(
    `${what} needs a page to be shown. Launch the project first, with device.launch().`,
  );
}
