// What `@kit.UIDesignKit` has beside components. Those act as their plain kin: see `ui/syntax`.
import { perDevice } from '../../platform/platform-module.js';
import type { Untyped } from '../stand-ins/placeholder.js';
import { uiMember } from './ui-gate.js';

export default perDevice((device) => ({
  // eslint-disable-next-line @typescript-eslint/no-unsafe-assignment -- any use must compile
  get HdsTabsController(): Untyped {
    return uiMember(device, 'TabsController');
  },
}));
