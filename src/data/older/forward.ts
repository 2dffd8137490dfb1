// What every older module does: it hands a call to the current one, and rewords the outcome.
import type { Device } from '../../device/device.js';

export type Method = (...args: unknown[]) => unknown;

export interface Rewording {
  readonly result?: (value: unknown) => unknown;
  readonly failure: (error: unknown) => unknown;
}

/** The method `name` of a current module's object, for arguments that it has yet to check. */
export function methodOf(target: object, name: string): Method {
  return (...args) => (Reflect.get(target, name) as Method).apply(target, args);
}

/** The arguments, and apart from them the callback as a list of none or one. */
export function splitCallback(args: readonly unknown[]): [given: unknown[], callback: Method[]] {
  const last = args.at(-1);
  return typeof last === 'function' ? [args.slice(0, -1), [last as Method]] : [[...args], []];
}

/** Calls `method` in the form, callback or promise, that the app used. */
export function forward(
  method: Method,
  args: readonly unknown[],
  { result = (value) => value, failure }: Rewording,
): unknown {
  const [given, [callback]] = splitCallback(args);
  if (callback) {
    return method(...given, (error: unknown, value: unknown) =>
      error ? callback(failure(error), undefined) : callback(undefined, result(value)),
    );
  }
  return (method(...given) as Promise<unknown>).then(result, (error: unknown) => {
    throw failure(error);
  });
}

/** The same error, so that its hint and its place in the app's code stay, but with no `code`. */
export function withoutCode(error: unknown, message?: string): unknown {
  if (!(error instanceof Error) || !('hint' in error) || error.name === 'HintError') return error;
  Reflect.deleteProperty(error, 'code');
  return message ? Object.assign(error, { message }) : error;
}

export function throwingWithoutCode<T>(work: () => T, message?: string): T {
  try {
    return work();
  } catch (error) {
    throw withoutCode(error, message);
  }
}

class NamedReplacements extends Set<string> {
  constructor() {
    super();
  }
}

/** Says once on a device that the app uses `specifier`, and what to use in its place. */
export function nameReplacement(device: Device, specifier: string, replacement: string): void {
  const named = device.service(NamedReplacements);
  if (named.has(specifier)) return;
  named.add(specifier);
  device.hints.report(
    'deprecated-module',
    `${specifier} is deprecated. It works here, on the same data as its replacement, ${replacement}.`,
  );
}
