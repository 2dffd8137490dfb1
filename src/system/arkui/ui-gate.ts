// Pages live in `ui/`, a layer above this one that loads on first use.
import type { Device } from '../../device/device.js';
import type { Context } from '../ability/base-context.js';
import type { WindowStage } from './window-stage.js';
import { upperLayersOf } from '../upper-layers.js';

/** The pages of one window, and what lies over them. */
export interface Pages {
  /** Shows the page at `path` alone; or, after a continuation, the pages that were `saved`. */
  load(path: string, saved: unknown): Promise<void>;
  setVisible(visible: boolean): void;
  destroy(): void;
  /** The page stack, as JSON data. */
  save(): unknown;
  /** The stack of each `Navigation` of the page in front, as JSON. */
  saveStacks(): string[];
  restoreStack(index: number, saved: string): void;
  /** What the members of `router`, `promptAction` and `UIContext` do in this window. */
  readonly calls: Readonly<Record<string, object>>;
}

export interface UiRuntime {
  openPages(device: Device, context: Context, stage: WindowStage): Pages;
  /** The values of {@link UI_NAMES} on one device. */
  membersOf(device: Device): Readonly<Record<string, unknown>>;
}

/** The members of `@kit.ArkUI` that need the runtime. */
export const UI_KIT_NAMES = [
  'PersistenceV2',
  'UIUtils',
  'ComponentContent',
  'SegmentButtonOptions',
  'SegmentButtonV2Items',
];

/** The globals that need it. */
export const UI_NAMES = `$arkui Observed Track ObservedV2 Trace Computed Monitor SyncMonitor
  PersistentStorage Environment NavPathStack NavPathInfo CustomDialogController AlertDialog
  ActionSheet ContextMenu DatePickerDialog TimePickerDialog TextPickerDialog wrapBuilder
  WrappedBuilder animateTo animateToImmediately Scroller ListScroller TabsController
  SwiperController TextInputController TextAreaController SearchController TextController
  CanvasRenderingContext2D RenderingContextSettings Path2D ImageBitmap TapGesture LongPressGesture
  PanGesture SwipeGesture PinchGesture RotationGesture GestureGroup PanGestureOptions
  SubTabBarStyle BottomTabBarStyle focusControl CalendarPickerDialog RichEditorController
  TextTimerController PatternLockController sendEventByKey`.split(/\s+/);

const MENTION = new RegExp(
  `(?<![\\w$])(${[...UI_NAMES, ...UI_KIT_NAMES, 'HdsTabsController'].join('|').replace('$', '\\$')})\\b`,
);

/** Whether the runtime must be loaded before this compiled code runs. */
export function needsUi(code: string): boolean {
  return MENTION.test(code);
}

/** An emulator's runtime of pages, once something has needed it. */
export class LoadedUi {
  runtime: UiRuntime | undefined;
}

export async function loadUi(device: Device): Promise<UiRuntime> {
  return (device.host.service(LoadedUi).runtime ??= await upperLayersOf(device).importUi());
}

/** Undefined until the runtime has loaded. */
export function uiMember(device: Device, name: string): unknown {
  return device.host.service(LoadedUi).runtime?.membersOf(device)[name];
}
