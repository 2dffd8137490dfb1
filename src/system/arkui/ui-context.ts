import type { Device } from '../../device/device.js';
import type { Context } from '../ability/base-context.js';
import { openNamespace } from '../stand-ins/open-namespace.js';
import type { Untyped } from '../stand-ins/placeholder.js';
import { screenSizeOf, UNIT_CONVERSIONS } from './display.js';
import mediaQueryModule from './media-query.js';
import { pageCalls } from './page-calls.js';
import { UiObserver } from './ui-observer.js';
import type { WindowStage } from './window-stage.js';

/** The way from a window to its ability's context, its router and its dialogs. */
export interface UIContext {
  getHostContext(): Context | undefined;
  /** Runs `callback` at once. */
  runScopedTask(callback: () => void): void;
  [other: string]: Untyped;
}

export function createUIContext(device: Device, host: Context, stage: WindowStage): UIContext {
  const place = { specifier: '@kit.ArkUI', path: ['UIContext'] };
  const callsOf = (group: 'router' | 'promptAction'): object =>
    openNamespace(device, pageCalls(device, group, stage), [{ ...place, path: [group] }]);
  let router: object | undefined, promptAction: object | undefined, observer: object | undefined;
  const { calls } = device.service(UiObserver);
  const { width, height } = screenSizeOf(device);
  const countBelow = (limits: number[], value: number): number =>
    limits.filter((limit) => value >= limit).length;
  const members = {
    ...UNIT_CONVERSIONS,
    ...pageCalls(device, 'UIContext', stage),
    getHostContext: () => host,
    runScopedTask: (callback: () => void) => void callback(),
    getRouter: () => (router ??= callsOf('router')),
    getPromptAction: () => (promptAction ??= callsOf('promptAction')),
    getUIObserver: () =>
      (observer ??= openNamespace(device, calls, [{ ...place, path: ['UIObserver'] }])),
    getMediaQuery: () => mediaQueryModule(device),
    getSharedLocalStorage: () => stage.storage,
    getWindowWidthBreakpoint: () => countBelow([320, 600, 840, 1440], width),
    getWindowHeightBreakpoint: () => countBelow([0.8, 1.2], height / width),
    // No keyboard covers the page.
    setKeyboardAvoidMode: () => undefined,
  };
  return openNamespace(device, members, [place]) as UIContext;
}
