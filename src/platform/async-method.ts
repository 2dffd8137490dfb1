import type { Device } from '../device/device.js';
import { asyncCall, syncCall } from './calls.js';
import { CODE_ZERO, type NoError, succeedingWith } from './no-error.js';
import type { AsyncCallback } from './platform-error.js';

/** A call in its promise form and its callback form. */
export interface AsyncMethod<Args extends unknown[], T> {
  (...args: Args): Promise<T>;
  (...args: [...Args, callback: AsyncCallback<T>]): void;
}

/** Both forms of a call that `work` answers at once. What `work` throws is the call's failure. */
export function asyncMethod<Args extends unknown[], T>(
  device: Device,
  label: string,
  work: (...args: Args) => T,
): AsyncMethod<Args, T> {
  const method = (...args: unknown[]): Promise<T> | undefined =>
    asyncCall(device, label, args, (rest) => () => work(...(rest as Args)));
  return method as AsyncMethod<Args, T>;
}

function methodsGiving(noError: NoError): typeof asyncMethod {
  return <Args extends unknown[], T>(device: Device, label: string, work: (...args: Args) => T) => {
    const method = asyncMethod(device, label, work) as (...args: unknown[]) => unknown;
    const adapted = (...args: unknown[]): unknown => method(...succeedingWith(noError, args));
    return adapted as AsyncMethod<Args, T>;
  };
}

/** Like {@link asyncMethod}, but a callback that succeeds gets `{ code: 0 }` for its error. */
export const codeZeroMethod = methodsGiving(CODE_ZERO);

/** Like {@link asyncMethod}, but a callback that succeeds gets `null` for its error. */
export const nullErrorMethod = methodsGiving(null);

/** An {@link AsyncMethod} whose last argument may be left out, in either form. */
export interface AsyncMethodWithOption<Args extends unknown[], Option, T> {
  (...args: [...Args, callback: AsyncCallback<T>]): void;
  (...args: [...Args, option: Option, callback: AsyncCallback<T>]): void;
  (...args: [...Args, option?: Option]): Promise<T>;
}

/** For each operation `name`, its `nameSync` and both forms of `name`. */
export type InEveryForm<Operations> = {
  [Name in keyof Operations & string as `${Name}Sync`]: Operations[Name];
} & {
  [Name in keyof Operations]: Operations[Name] extends (...args: infer Args) => infer T
    ? BothForms<Args, T>
    : never;
};

export function inEveryForm<Operations extends Record<string, (...args: never[]) => unknown>>(
  device: Device,
  operations: Operations,
): InEveryForm<Operations> {
  const forms = Object.entries(operations).flatMap(([name, work]) => [
    [name, asyncMethod(device, name, work)],
    [`${name}Sync`, (...args: never[]) => syncCall(device, () => work(...args))],
  ]);
  return Object.fromEntries(forms) as InEveryForm<Operations>;
}

type BothForms<Args extends unknown[], T> =
  Required<Args> extends [...infer Head, infer Last]
    ? Head extends Args
      ? AsyncMethodWithOption<Head, Last, T>
      : AsyncMethod<Args, T>
    : AsyncMethod<Args, T>;
