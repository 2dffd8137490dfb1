/// <reference types="node" />
import './modules.js';
import './kits.js';
import './not-emulated.js';
import './hypium.js';

import type * as common from '#platform/ability/common';
import type * as appStorage from '#platform/arkui/app-storage';
import type { STATE_DECORATORS } from '#platform/arkui/decorators';
import type * as storage from '#platform/arkui/local-storage';
import type * as resources from '#platform/arkui/resource';
import type * as ui from '#platform/arkui/ui-context';
import type { Untyped } from '#platform/stand-ins/placeholder';

type Decorators = typeof STATE_DECORATORS;

declare global {
  type Context = common.Context;
  type ESObject = Untyped;
  type LocalStorage = storage.LocalStorage;
  type Resource = resources.Resource;
  type ResourceColor = Resource | string | number;
  type ResourceStr = Resource | string;
  type SubscribedAbstractProperty<T> = storage.SubscribedAbstractProperty<T>;
  type UIContext = ui.UIContext;

  function getContext(component?: unknown): common.UIAbilityContext;
  function canIUse(capability: string): boolean;
  function $r(name: string, ...args: unknown[]): Resource;
  function $rawfile(name: string): Resource;
  const AppStorage: appStorage.AppStorage;
  const LocalStorage: typeof storage.LocalStorage;

  const Observed: Decorators['Observed'];
  const ObservedV2: Decorators['ObservedV2'];
  const Trace: Decorators['Trace'];
  const Track: Decorators['Track'];
  const Computed: Decorators['Computed'];
  const Sendable: Decorators['Sendable'];
  const Concurrent: Decorators['Concurrent'];
  const State: Decorators['State'];
  const Prop: Decorators['Prop'];
  const Link: Decorators['Link'];
  const ObjectLink: Decorators['ObjectLink'];
  const Local: Decorators['Local'];
  const Param: Decorators['Param'];
  const Once: Decorators['Once'];
  const Require: Decorators['Require'];
  const Monitor: Decorators['Monitor'];
  const SyncMonitor: Decorators['SyncMonitor'];
  const Watch: Decorators['Watch'];
  const StorageLink: Decorators['StorageLink'];
  const StorageProp: Decorators['StorageProp'];
  const LocalStorageLink: Decorators['LocalStorageLink'];
  const LocalStorageProp: Decorators['LocalStorageProp'];
  const Provide: Decorators['Provide'];
  const Consume: Decorators['Consume'];
  const Provider: Decorators['Provider'];
  const Consumer: Decorators['Consumer'];

  const Alignment: Untyped;
  const Color: Untyped;
  const Curve: Untyped;
  const Environment: Untyped;
  const FontWeight: Untyped;
  const ImageFit: Untyped;
  const NavPathStack: Untyped;
  const PersistentStorage: Untyped;
  const Scroller: Untyped;
  const TextAlign: Untyped;
  const Visibility: Untyped;
  const animateTo: Untyped;
  const fp2px: Untyped;
  const px2fp: Untyped;
  const px2vp: Untyped;
  const vp2px: Untyped;
  type Alignment = Untyped;
  type Color = Untyped;
  type Curve = Untyped;
  type FontWeight = Untyped;
  type ImageFit = Untyped;
  type NavPathStack = Untyped;
  type Scroller = Untyped;
  type TextAlign = Untyped;
  type Visibility = Untyped;
}
