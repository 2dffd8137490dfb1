// Everything that compiled pages and ArkUI's globals need.
import { errorMessage } from '../base/errors.js';
import type { Device } from '../device/device.js';
import type { UiRuntime } from '../system/arkui/ui-gate.js';
import { openNamespace } from '../system/stand-ins/open-namespace.js';
import { placeholder } from '../system/stand-ins/placeholder.js';
import { GLOBALS } from '../system/stand-ins/registry.js';
import { installBehaviours } from './components/behaviours.js';
import {
  CanvasRenderingContext2D,
  ImageBitmap,
  Path2D,
  RenderingContextSettings,
} from './components/canvas.js';
import {
  PagerController,
  PatternLockController,
  Scroller,
  TextController,
} from './components/controllers.js';
import { GESTURES } from './components/gestures.js';
import { KIT_OPTIONS } from './components/kit-components.js';
import { NavPathInfo, NavPathStack } from './components/nav-path-stack.js';
import { RichEditorController } from './components/rich-editor.js';
import { tabBarStyle } from './components/tabs.js';
import { TextTimerController } from './components/text-timer.js';
import { classDecorators } from './state/class-decorators.js';
import { environment } from './state/environment.js';
import { rawOf } from './state/observed.js';
import { PersistenceV2 } from './state/persistence-v2.js';
import { PersistentStorage } from './state/persistent-storage.js';
import { uiUtils } from './state/ui-utils.js';
import { markV2 } from './state/versions.js';
import { byReference } from './structs/by-reference.js';
import { isGiven, member } from './structs/instance.js';
import { builderOf, paramsFor, Struct, struct, type StructClass, use } from './structs/struct.js';
import { branch } from './tree/branch.js';
import { evaluate } from './tree/building.js';
import { TwoWay } from './tree/description.js';
import { node } from './tree/nodes.js';
import { shown } from './tree/stale.js';
import { currentWindow } from './window/current-window.js';
import { ComponentContent, dialogControllerClass, WrappedBuilder } from './window/custom-dialog.js';
import { declareEntry } from './window/page-files.js';
import { PageWindow } from './window/page-window.js';

/** `@LocalBuilder`: the method keeps its struct as `this`, wherever it is passed. */
function bound(_: object, __: string, { value }: { value: () => unknown }): PropertyDescriptor {
  return {
    get(this: object) {
      return value.bind(this);
    },
  };
}

/** What the compiler's output calls, as `$arkui`. */
function compilerSupport(device: Device): object {
  return {
    ...{ Struct, struct, member, bound, node, use, branch, byReference, shown },
    ...{ paramsFor, isGiven, builder: builderOf, raw: rawOf },
    v2: ({ prototype }: StructClass) => markV2(prototype as object),
    value: evaluate,
    twoWay: (value: unknown, assign: (next: unknown) => void) => new TwoWay(value, assign),
    entry: (Class: StructClass, options: unknown) => declareEntry(device, Class, options),
    orNothing(resource: () => unknown): unknown {
      try {
        return resource();
      } catch (error) {
        return void device.hints.report(
          'missing-resource',
          `${errorMessage(error)} Nothing is shown for it.`,
        );
      }
    },
    unknown: (name: string) => placeholder(device, { specifier: GLOBALS, path: [name] }),
  };
}

const SHARED = {
  ...GESTURES,
  ...{ NavPathStack, NavPathInfo, WrappedBuilder, ComponentContent, Scroller, TextController },
  ...{ CanvasRenderingContext2D, RenderingContextSettings, Path2D, ImageBitmap },
  ...{ RichEditorController, TextTimerController, PatternLockController },
  ...KIT_OPTIONS,
  ListScroller: Scroller,
  TabsController: PagerController,
  SwiperController: PagerController,
  TextInputController: TextController,
  TextAreaController: TextController,
  SearchController: TextController,
  SubTabBarStyle: tabBarStyle('text'),
  BottomTabBarStyle: tabBarStyle('icon', 'text'),
  wrapBuilder: (wrapped: unknown) => new WrappedBuilder(wrapped),
};

class UiMembers {
  readonly byName: Record<string, unknown>;

  constructor(device: Device) {
    const inWindow =
      (name: string) =>
      (options: unknown, change?: unknown): unknown =>
        currentWindow(device, name).calls.UIContext[name]!(options, change);
    this.byName = {
      ...SHARED,
      ...classDecorators(device),
      $arkui: compilerSupport(device),
      UIUtils: openNamespace(device, uiUtils(device), [
        { specifier: '@kit.ArkUI', path: ['UIUtils'] },
      ]),
      PersistentStorage: new PersistentStorage(device),
      PersistenceV2: new PersistenceV2(device),
      Environment: environment(device),
      CustomDialogController: dialogControllerClass(device),
      AlertDialog: { show: inWindow('showAlertDialog') },
      ActionSheet: { show: inWindow('showActionSheet') },
      DatePickerDialog: { show: inWindow('showDatePickerDialog') },
      CalendarPickerDialog: { show: inWindow('showCalendarPickerDialog') },
      TimePickerDialog: { show: inWindow('showTimePickerDialog') },
      TextPickerDialog: { show: inWindow('showTextPickerDialog') },
      ContextMenu: { close: () => currentWindow(device, 'ContextMenu').overlays.closeAll('Menu') },
      focusControl: { requestFocus: inWindow('requestFocus') },
      sendEventByKey: inWindow('sendEventByKey'),
      animateTo: inWindow('animateTo'),
      animateToImmediately: inWindow('animateTo'),
    };
  }
}

installBehaviours();

export const uiRuntime: UiRuntime = {
  openPages: (device, context, stage) => new PageWindow(device, context, stage),
  membersOf: (device) => device.service(UiMembers).byName,
};
