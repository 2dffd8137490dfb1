import type { Device } from '../../device/device.js';
import { projectOf } from '../app-project.js';
import { Appearance } from './appearance.js';
import { refuseMissing, whyMissing } from './missing-resource.js';
import { rawPaths } from './raw-files.js';
import { addressOf, isResource, type Resource } from './resource.js';
import { format, itemsOf, pluralText, valueAt } from './resource-values.js';

export interface ImageResource {
  /** `add` for `app.media.add`; the path of a raw file; the name of a symbol. */
  readonly image: string;
  /** Its path on this machine. The system's images have none. */
  readonly file: string | undefined;
}

export type ResolvedResource = string | number | boolean | unknown[] | ImageResource;

/**
 * What a page shows for a resource. A size is a number, whatever its unit, or a text such as `50%`.
 * A colour is `#RRGGBB` or `#AARRGGBB`. Without a project, a text is the resource's name.
 */
export function resolveResource(device: Device, reference: Resource): ResolvedResource {
  const address = addressOf(device, reference);
  if (!address) throw new Error(whyMissing(device, reference.id));
  const { system, moduleName, kind, name } = address;
  if (kind === 'rawfile') return { image: name, file: rawPaths(device, moduleName, name)[0] };
  const value = valueAt(device, address);
  if (kind === 'media' || kind === 'symbol') {
    return { image: name, file: !system && typeof value === 'string' ? value : undefined };
  }
  if (value === undefined) {
    if (projectOf(device)) refuseMissing(device, `app.${kind}.${name}`);
    return name;
  }
  const args = address.args.map((arg) => (isResource(arg) ? resolveResource(device, arg) : arg));
  if (kind === 'plural') {
    const text = pluralText(value, Number(args[0]), device.service(Appearance).choice.language);
    return format(text, args.length > 1 ? args.slice(1) : args);
  }
  if (Array.isArray(value)) return itemsOf(value);
  if (typeof value !== 'string') return value as number | boolean;
  if (kind === 'string') return format(value, args);
  return /^-?[\d.]+(vp|fp|px|lpx)?$/.test(value) ? parseFloat(value) : value;
}
