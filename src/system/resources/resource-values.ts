import { isRecord, isString } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import type { ResourceChoice } from '../../project/qualifiers.js';
import { projectOf } from '../app-project.js';
import { Appearance } from './appearance.js';
import type { ResourceAddress } from './resource.js';
import { resourceError } from './resource-error.js';
import { systemValue } from './system-resources.js';

/** One resource's value may be another's name: `$string:title`, or `$ohos:color:brand`. */
const REFERENCE = /^\$(ohos:)?(\w+):([\w.]+)$/;
const MAX_REFERENCES = 20;

/** A resource's value with its references followed; undefined if there is none. */
export function valueAt(
  device: Device,
  address: Omit<ResourceAddress, 'args'>,
  choice: ResourceChoice = device.service(Appearance).choice,
  depth = 0,
): unknown {
  const { system, moduleName, kind, name } = address;
  if (depth > MAX_REFERENCES)
    throw resourceError(9001006, `The resource ${kind}.${name} refers to itself.`);
  if (system) return systemValue(kind, name, choice.dark);
  const follow = (value: unknown): unknown => {
    if (Array.isArray(value)) {
      return value.map(
        (item) => (isRecord(item) ? { ...item, value: follow(item.value) } : item) as unknown,
      );
    }
    const [, ohos, kind, name] = (isString(value) && REFERENCE.exec(value)) || [];
    if (!kind || !name) return value;
    const target = { system: ohos !== undefined, moduleName, kind, name };
    return valueAt(device, target, choice, depth + 1) ?? value;
  };
  return follow(projectOf(device)?.resources.find(`${kind}.${name}`, moduleName, choice));
}

/** The items of a `strarray` or an `intarray`. */
export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value)
    ? value.map((item: unknown) => (isRecord(item) ? item.value : item))
    : [];
}

/** The text of a `plural` resource for `count` things. */
export function pluralText(value: unknown, count: number, language: string): string {
  const forms = Array.isArray(value) ? value.filter(isRecord) : [];
  const quantity = new Intl.PluralRules(language.replaceAll('_', '-')).select(count);
  const form =
    forms.find((entry) => entry.quantity === quantity) ??
    forms.find((entry) => entry.quantity === 'other');
  return isString(form?.value) ? form.value : '';
}

const PLACEHOLDER = /%(?:%|(?:(\d+)\$)?(?:\.(\d+))?([sdf]))/g;

/** Fills in `%s`, `%d`, `%f` and `%1$s`. Without arguments a text stays as it is. */
export function format(text: string, args: readonly unknown[]): string {
  if (args.length === 0) return text;
  let next = 0;
  return text.replace(PLACEHOLDER, (whole, position?: string, digits?: string, type?: string) => {
    if (!type) return '%';
    const index = position ? Number(position) - 1 : next++;
    if (index >= args.length) return whole;
    if (type === 's') return String(args[index]);
    const number = Number(args[index]);
    return type === 'd' ? String(Math.trunc(number)) : number.toFixed(Number(digits ?? 6));
  });
}
