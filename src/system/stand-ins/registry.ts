import { closest } from '../../base/closest.js';
import { isRecord } from '../../base/guards.js';
import { Signal } from '../../base/signal.js';
import { describeValue } from '../../base/text.js';
import type { Device } from '../../device/device.js';

/** A module, or a member of one at any depth. */
export interface Place {
  readonly specifier: string;
  readonly path: readonly string[];
  /** Set if a name on the way is nearly that of something emulated. */
  readonly slip?: Slip;
}

export interface Slip {
  readonly written: string;
  readonly meant: string;
  /** True if the two differ only in letter case, and not as a class differs from its namespace. */
  readonly certain: boolean;
}

export function slipAmong(written: string, known: readonly string[]): Slip | undefined {
  const meant = known.includes(written) ? undefined : closest(written, known);
  if (meant === undefined) return undefined;
  const certain = written.toLowerCase() === meant.toLowerCase() && written[0] === meant[0];
  return { written, meant, certain };
}

/** The specifier under which globals are supplied. */
export const GLOBALS = 'globalThis';

/** Fires when a stand-in for globals is registered or taken away. */
export const suppliedGlobalsChanged = new Signal();

/** For each specifier, what was supplied, the newest first. */
class Supplies {
  readonly bySpecifier = new Map<string, readonly { readonly members: object }[]>();
}

const forEveryDevice = new Supplies();

/**
 * Supplies members of a platform module, or of a native library, on every device. They take the
 * place of the emulator's own, also in code that has already imported the module's object.
 *
 * @param specifier - What the app imports, such as `@kit.NetworkKit` or `libentry.so`;
 *   or `globalThis`, for globals.
 * @param members - The exports by name. A default export that is a class goes under `default`.
 * @returns A function that takes the stand-in away again.
 */
export function registerStandIn(specifier: string, members: object): () => void {
  return supply(forEveryDevice, specifier, members);
}

export function registerStandInOn(device: Device, specifier: string, members: object): () => void {
  return supply(device.kept(Supplies), specifier, members);
}

function supply(
  { bySpecifier: supplies }: Supplies,
  specifier: unknown,
  members: unknown,
): () => void {
  if (typeof specifier !== 'string' || specifier === '') {
    throw new TypeError(
      `A stand-in needs a specifier such as '@kit.NetworkKit', not ${describeValue(specifier)}.`,
    );
  }
  if (!isRecord(members)) {
    throw new TypeError(
      `The stand-in for ${specifier} must be an object of exports, not ${describeValue(members)}. ` +
        'Put a class or a function under its name, or under `default`.',
    );
  }
  const entry = { members };
  supplies.set(specifier, [entry, ...(supplies.get(specifier) ?? [])]);
  if (specifier === GLOBALS) suppliedGlobalsChanged.emit();
  return () => {
    const rest = supplies.get(specifier)?.filter((other) => other !== entry) ?? [];
    if (rest.length > 0) supplies.set(specifier, rest);
    else supplies.delete(specifier);
    if (specifier === GLOBALS) suppliedGlobalsChanged.emit();
  };
}

/** Without a device, only what was registered for every device counts. */
export function suppliedFor(device: Device | undefined, specifier: string): object[] {
  return [device?.kept(Supplies), forEveryDevice]
    .flatMap((supplies) => supplies?.bySpecifier.get(specifier) ?? [])
    .map(({ members }) => members);
}

export interface Supplied {
  readonly value: unknown;
  /** The object that holds the value: the `this` of a method. */
  readonly holder: unknown;
}

/** What a user has put at `place`. A module's members are also those of its default export. */
export function findSupplied(device: Device, { specifier, path }: Place): Supplied | undefined {
  for (const members of suppliedFor(device, specifier)) {
    const found = (path.length > 0 && walk(members, path)) || walk(members, ['default', ...path]);
    if (found) return found;
  }
  return undefined;
}

function walk(root: object, path: readonly string[]): Supplied | undefined {
  let found: Supplied = { value: root, holder: undefined };
  for (const name of path) {
    const holder = found.value;
    const canHold = isRecord(holder) || typeof holder === 'function';
    if (!canHold || !(name in holder)) return undefined;
    found = { value: Reflect.get(holder, name), holder };
  }
  return found;
}

export function memberOf(place: Place, name: string): Place {
  return { ...place, path: [...place.path, name] };
}
