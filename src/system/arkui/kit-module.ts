import type { Device } from '../../device/device.js';
import { placeholder } from '../stand-ins/placeholder.js';
import { AppStorageV2 } from './app-storage-v2.js';
import type * as api from './kit-api.js';
import { UI_KIT_NAMES, uiMember } from './ui-gate.js';

/** The members of `@kit.ArkUI` that are not modules of their own. */
export function arkUiKitModule(device: Device): typeof api {
  const members = {
    AppStorageV2: device.service(AppStorageV2),
    Type: (type: unknown) =>
      (uiMember(device, 'Type') as typeof api.Type | undefined)?.(type) ?? (() => undefined),
  };
  for (const name of UI_KIT_NAMES) {
    const get = (): unknown =>
      uiMember(device, name) ?? placeholder(device, { specifier: '@kit.ArkUI', path: [name] });
    Object.defineProperty(members, name, { get, enumerable: true });
  }
  return members;
}
