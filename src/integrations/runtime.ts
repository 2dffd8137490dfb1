// What code that Node.js or Vite has loaded uses to reach the default device.
import { defaultDevice, defaultDeviceStarted } from '../device/default-device.js';
import { LoadError } from '../project/load-error.js';
import { isPlatformModule, requireModule } from '../loader/modules.js';

type Namespace = Record<string, unknown>;

/** `whyMissing` is set for a package that was not found: only a stand-in can answer for it. */
function exportsOf(specifier: string, whyMissing: string | null): Namespace {
  if (whyMissing && !isPlatformModule(specifier)) {
    throw Object.assign(new LoadError(whyMissing), { code: 'ERR_MODULE_NOT_FOUND' });
  }
  return requireModule(defaultDevice(), specifier);
}

/** Hands `bind` a platform module now, and again whenever the default device starts anew. */
export function bindModule(
  specifier: string,
  whyMissing: string | null,
  bind: (exports: Namespace) => void,
): void {
  bind(exportsOf(specifier, whyMissing));
  defaultDeviceStarted.listen((device) => {
    if (isPlatformModule(specifier, device)) bind(requireModule(device, specifier));
  });
}

/** Makes the exports object of Vite's module runner answer to every name of a platform module. */
export function exposeModule(specifier: string, whyMissing: string | null, target: object): void {
  const read = (name: string | symbol): unknown =>
    Reflect.get(exportsOf(specifier, whyMissing), name);
  for (const name of Object.keys(exportsOf(specifier, whyMissing))) {
    Object.defineProperty(target, name, {
      get: () => read(name),
      enumerable: true,
      configurable: true,
    });
  }
  Object.setPrototypeOf(target, new Proxy({}, { get: (_, name) => read(name) }));
}
