import type { AsyncMethod } from '../../platform/async-method.js';
import { perDevice } from '../../platform/platform-module.js';
import type { BaseContext } from '../ability/base-context.js';
import { placeholder, type Untyped } from '../stand-ins/placeholder.js';
import { Display } from './display.js';
import { windowCall } from './window-call.js';
import type { Window } from './window.js';

export { type WindowStage, WindowStageEventType } from './window-stage.js';
export type { Window };

// Their values are those of the SDK's declarations: see `enumAt`.
export declare const AvoidAreaType: Untyped;
export declare const Orientation: Untyped;

export default perDevice((device) => {
  const current = (name: string): AsyncMethod<[context: BaseContext], Window> =>
    ((...args: unknown[]): unknown => {
      const window = device.service(Display).current?.getMainWindowSync();
      const call = window
        ? windowCall(device, window)
        : placeholder(device, { specifier: '@ohos.window', path: [name] });
      return Reflect.apply(call as () => unknown, undefined, args);
    }) as AsyncMethod<[BaseContext], Window>;
  return { getLastWindow: current('getLastWindow'), getTopWindow: current('getTopWindow') };
});
