import type { Device } from '../../device/device.js';
import { placeholder } from '../stand-ins/placeholder.js';
import { Display } from './display.js';
import type { WindowStage } from './window-stage.js';

const NAMES = {
  router: `push pushUrl pushNamedRoute replace replaceUrl replaceNamedRoute back clear getParams
    getLength getStackSize getState getStateByIndex getStateByUrl showAlertBeforeBackPage
    hideAlertBeforeBackPage enableAlertBeforeBackPage disableAlertBeforeBackPage`,
  promptAction: `showToast openToast closeToast showDialog showActionMenu openCustomDialog
    closeCustomDialog`,
  UIContext: `animateTo showAlertDialog showActionSheet showDatePickerDialog showTimePickerDialog
    showTextPickerDialog animateToImmediately keyframeAnimateTo getFocusController openBindSheet
    closeBindSheet`,
};

type Call = (...args: unknown[]) => unknown;

/** Calls that act on a window's pages: by default, the current window's. They need it to have some. */
export function pageCalls(
  device: Device,
  group: keyof typeof NAMES,
  stage?: WindowStage,
): Record<string, Call> {
  const stageNow = (): WindowStage | undefined => stage ?? device.service(Display).current;
  const call = (name: string, args: unknown[]): unknown => {
    const calls = stageNow()?.pages?.calls[group];
    const place =
      group === 'UIContext'
        ? { specifier: '@kit.ArkUI', path: [group, name] }
        : { specifier: `@ohos.${group}`, path: [name] };
    const target = (calls ? Reflect.get(calls, name) : placeholder(device, place)) as Call;
    return Reflect.apply(target, calls, args);
  };
  // As in the callback of loadContent, which apps use to open a second page or to show a toast.
  const callWhenLoaded = (name: string, args: unknown[]): unknown => {
    const { pages, loaded } = stageNow() ?? {};
    if (pages || !loaded || name.startsWith('get')) return call(name, args);
    return loaded.then(() => device.stopped || call(name, args));
  };
  const names = NAMES[group].split(/\s+/);
  return Object.fromEntries(names.map((name) => [name, (...args) => callWhenLoaded(name, args)]));
}
