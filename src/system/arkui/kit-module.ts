// The members of `@kit.ArkUI` that are not modules of their own.
import { perDevice } from '../../platform/platform-module.js';
import { placeholder } from '../stand-ins/placeholder.js';
import { AppStorageV2 } from './app-storage-v2.js';
import { UI_KIT_NAMES, uiMember } from './ui-gate.js';

export type { UIContext } from './ui-context.js';

type Decorator = (target: unknown, key?: unknown) => void;
type TypeDecorator = (type: unknown) => Decorator;

export default perDevice((device) => {
  const members = {
    AppStorageV2: device.service(AppStorageV2),
    /** Names a property's class, so that `PersistenceV2` can bring it back. */
    Type: (type: unknown): Decorator =>
      (uiMember(device, 'Type') as TypeDecorator | undefined)?.(type) ?? (() => undefined),
  };
  for (const name of UI_KIT_NAMES) {
    const get = (): unknown =>
      uiMember(device, name) ?? placeholder(device, { specifier: '@kit.ArkUI', path: [name] });
    Object.defineProperty(members, name, { get, enumerable: true });
  }
  return members;
});
