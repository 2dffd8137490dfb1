// What code that Node.js or Vite has loaded uses to reach the default device.
import { join } from 'node:path';
import { defaultDevice, defaultDeviceStarted } from '../device/default-device.js';
import { buildProfileFields } from '../project/build-profile.js';
import { LoadError } from '../project/load-error.js';
import { isPlatformModule, placeholderModule, requireModule } from '../loader/modules.js';
import { homeModuleOf, skipsUnemulated } from '../system/app-project.js';

type Namespace = Record<string, unknown>;

/** `whyMissing` is set for a package that was not found. A stand-in may answer for it. */
function exportsOf(specifier: string, whyMissing: string | null): Namespace {
  const device = defaultDevice();
  if (!whyMissing || isPlatformModule(specifier)) return requireModule(device, specifier);
  const module = specifier === 'BuildProfile' ? homeModuleOf(device) : undefined;
  const fields = module && buildProfileFields(join(module.sourceFolder, 'ets'));
  if (fields) return { ...fields, default: fields };
  if (skipsUnemulated(device)) return placeholderModule(device, specifier);
  throw Object.assign(new LoadError(whyMissing), { code: 'ERR_MODULE_NOT_FOUND' });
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
