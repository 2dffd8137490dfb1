import { perDevice } from '../../platform/platform-module.js';
import type { Untyped } from '../stand-ins/placeholder.js';
import { numberedEnum } from '../../platform/enums.js';
import { UiObserver } from './ui-observer.js';

export const NavDestinationState = {
  ...numberedEnum(
    'ON_SHOWN ON_HIDDEN ON_APPEAR ON_DISAPPEAR ON_WILL_SHOW ON_WILL_HIDE ON_WILL_APPEAR ON_WILL_DISAPPEAR ON_ACTIVE ON_INACTIVE',
  ),
  ON_BACKPRESS: 100,
};
export const RouterPageState = numberedEnum(
  'ABOUT_TO_APPEAR ABOUT_TO_DISAPPEAR ON_PAGE_SHOW ON_PAGE_HIDE ON_BACK_PRESS',
);
export const TabContentState = numberedEnum('ON_SHOW ON_HIDE');

type Info = { state: number; [other: string]: Untyped };
export type { Info as NavDestinationInfo, Info as RouterPageInfo, Info as TabContentInfo };

export default perDevice((device) => device.service(UiObserver).calls);
