import type { Device } from '../../device/device.js';
import { Appearance } from '../../system/resources/appearance.js';
import { resolveResource } from '../../system/resources/resolve-resource.js';
import { isResource, type Resource } from '../../system/resources/resource.js';
import { isInert } from '../../system/stand-ins/inert.js';
import { rawOf } from '../state/observed.js';
import { Atom } from '../state/tracking.js';
import { isPlainObject } from './description.js';
import { named } from './enum-names.js';

/** Deep enough for any option of ArkUI's, and an end to an object that holds itself. */
const MAX_DEPTH = 5;

/** Changes with the app's language or colour mode, so that what shows a resource is drawn again. */
class ResourcesAtom extends Atom {
  constructor(device: Device) {
    super();
    device.service(Appearance).changed.listen(() => this.changed());
  }
}

function resolve(device: Device, resource: Resource): unknown {
  device.service(ResourcesAtom).read();
  return resolveResource(device, resource);
}

/**
 * What an attribute's value is in a node: resources resolved, an enum's member by its name, and code
 * or a controller `true`. `field` is the attribute or the option, and `holder` is what has it.
 */
export function plainValue(
  device: Device,
  value: unknown,
  holder = '',
  field = '',
  depth = 0,
): unknown {
  if (isInert(value) || depth > MAX_DEPTH) return undefined;
  if (typeof value === 'function') return true;
  if (typeof value === 'bigint' || typeof value === 'symbol') return value.toString();
  if (typeof value !== 'object' || value === null) return named(value, holder, field);
  // A class with `@Track` refuses a statement its other properties.
  const raw = rawOf(value);
  if (isResource(raw)) return resolve(device, raw);
  if (value instanceof Date) return value.toJSON();
  if (Array.isArray(value)) {
    return Array.from(value, (item) => plainValue(device, item, holder, field, depth + 1));
  }
  const owner = depth === 0 && field === 'content' ? holder : field.replace(/#.*/, '');
  const fields = Object.entries(raw).map(
    ([key, inner]) => [key, plainValue(device, inner, owner, key, depth + 1)] as const,
  );
  return fields.length > 0 || isPlainObject(value) ? Object.fromEntries(fields) : true;
}

/** A string, a number or a resource as it is shown. Nothing else is text. */
export function textOf(device: Device, value: unknown): string | undefined {
  const plain = isResource(value) ? resolve(device, value) : value;
  return typeof plain === 'string' || typeof plain === 'number' ? String(plain) : undefined;
}
