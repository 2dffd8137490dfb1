import { extname } from 'node:path';
import type { Device } from '../../device/device.js';
import { asyncMethod } from '../../platform/async-method.js';
import { syncCall } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';
import { readBytes } from '../../project/source.js';
import { homeModuleName } from '../app-project.js';
import { addPlaceholders } from '../stand-ins/placeholder.js';
import * as api from './api.js';
import { Appearance } from './appearance.js';
import { whyMissing } from './missing-resource.js';
import { RawFiles } from './raw-files.js';
import { addressOf, isResource } from './resource.js';
import { resourceError } from './resource-error.js';
import { format, itemsOf, pluralText, valueAt } from './resource-values.js';

type Work = (...args: unknown[]) => unknown;
type Convert = (value: unknown, args: unknown[], language: string) => unknown;

const text: Convert = (value, args) => format(String(value), args);
const plural: Convert = (value, [count, ...args], language) =>
  format(pluralText(value, Number(count), language), args.length > 0 ? args : [count]);
const bytes = (file: unknown): Uint8Array =>
  // The system's images have a name and no file.
  extname(String(file)) ? new Uint8Array(readBytes(String(file), 'a resource')) : new Uint8Array();
const dataUrl: Convert = (file) =>
  `data:image/${extname(String(file)).slice(1)};base64,${Buffer.from(bytes(file)).toString('base64')}`;

/**
 * The kinds of resource that a group of methods reads, what it makes of the value, and the methods.
 * `ByName` in a method's name means that it takes a name. Those after `|` are asynchronous.
 */
const READERS: readonly [kinds: string, Convert, methods: string][] = [
  ['string', text, 'getStringSync getStringByNameSync | getString getStringValue getStringByName'],
  [
    'strarray',
    itemsOf,
    'getStringArrayValueSync getStringArrayByNameSync | getStringArray getStringArrayValue getStringArrayByName',
  ],
  [
    'plural',
    plural,
    'getPluralStringValueSync getPluralStringByNameSync getIntPluralStringValueSync getIntPluralStringByNameSync ' +
      'getDoublePluralStringValueSync getDoublePluralStringByNameSync | getPluralString getPluralStringValue getPluralStringByName',
  ],
  ['boolean', (value) => value === true, 'getBoolean getBooleanByName |'],
  ['integer float', pixels, 'getNumber getNumberByName |'],
  ['color', argb, 'getColorSync getColorByNameSync | getColor getColorByName'],
  [
    'media',
    bytes,
    'getMediaContentSync getMediaByNameSync | getMedia getMediaContent getMediaByName',
  ],
  [
    'media',
    dataUrl,
    'getMediaContentBase64Sync getMediaBase64ByNameSync | getMediaBase64 getMediaContentBase64 getMediaBase64ByName',
  ],
];

const UNEMULATED =
  'getDrawableDescriptor getDrawableDescriptorByName getSymbol getSymbolByName addResource removeResource ' +
  'getOverrideResourceManager getOverrideConfiguration updateOverrideConfiguration';

/** Pixels to the `vp`, the unit of sizes on a screen. */
const DENSITY = api.ScreenDensity.SCREEN_XXLDPI / api.ScreenDensity.SCREEN_MDPI;

function pixels(value: unknown): number {
  return parseFloat(String(value)) * (/[vf]p$/.test(String(value)) ? DENSITY : 1);
}

function argb(value: unknown): number {
  const digits = String(value).slice(1);
  const full = digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits;
  return parseInt(full.padStart(8, 'f'), 16);
}

class Managers {
  readonly byModule = new Map<string, api.ResourceManager>();
}

/** `context.resourceManager`. */
export function resourceManagerOf(
  device: Device,
  moduleName = homeModuleName(device),
): api.ResourceManager {
  const { byModule } = device.service(Managers);
  if (!byModule.has(moduleName)) byModule.set(moduleName, createManager(device, moduleName));
  return byModule.get(moduleName)!;
}

function createManager(device: Device, moduleName: string): api.ResourceManager {
  const manager: Record<string, unknown> = { release: () => undefined };
  const add = (methods: string, workOf: (name: string) => Work): void => {
    const [sync = [], async = []] = methods.split('|').map((names) => names.match(/\w+/g) ?? []);
    for (const name of sync) {
      manager[name] = (...args: unknown[]) => syncCall(device, () => workOf(name)(...args));
    }
    for (const name of async) {
      manager[name] = asyncMethod(device, `resourceManager.${name}`, workOf(name));
    }
  };
  for (const [kinds, convert, methods] of READERS) {
    add(methods, (method) => (which, ...rest) => {
      const find = method.includes('ByName') ? findByName : findById;
      const { value, args } = find(device, moduleName, kinds.split(' '), which);
      const { language } = device.service(Appearance).choice;
      return convert(value, rest.length > 0 ? rest : [...args], language);
    });
  }
  const raw = new RawFiles(device, moduleName);
  add('getRawFileContentSync | getRawFile getRawFileContent', () => (path) => raw.read(path));
  add('getRawFileListSync | getRawFileList', () => (path) => raw.list(path));
  add('getRawFdSync | getRawFd getRawFileDescriptor', () => (path) => raw.open(path));
  add('closeRawFdSync | closeRawFd closeRawFileDescriptor', () => (path) => raw.close(path));
  add('isRawDir |', () => (path) => raw.isFolder(path));
  add('getConfigurationSync | getConfiguration', () => () => configurationOf(device));
  add('getDeviceCapabilitySync | getDeviceCapability', () => () => capabilityOf(device));
  add('getLocales |', () => () => [device.service(Appearance).choice.language]);
  const place = { specifier: '@ohos.resourceManager', path: ['ResourceManager'] };
  addPlaceholders(device, manager, place, UNEMULATED.split(' '));
  return manager as api.ResourceManager;
}

interface Found {
  readonly value: unknown;
  readonly args: readonly unknown[];
}

function findByName(device: Device, moduleName: string, kinds: string[], name: unknown): Found {
  if (typeof name !== 'string') throw parameterError('resourceManager', "a resource's name", name);
  const value = kinds
    .map((kind) => valueAt(device, { system: false, moduleName, kind, name }))
    .find((found) => found !== undefined);
  if (value !== undefined) return { value, args: [] };
  const advice = name.includes('.') ? ' Give the name alone, without "app." and its type.' : '';
  throw resourceError(9001003, whyMissing(device, `app.${kinds[0]}.${name}`) + advice);
}

function findById(device: Device, moduleName: string, kinds: string[], id: unknown): Found {
  const reference = typeof id === 'number' ? { bundleName: '', moduleName, id } : id;
  if (!isResource(reference)) throw parameterError('resourceManager', 'a Resource or its id', id);
  const address = addressOf(device, reference);
  if (!address) throw resourceError(9001001, whyMissing(device, reference.id));
  const name = `app.${address.kind}.${address.name}`;
  if (!kinds.includes(address.kind)) {
    throw resourceError(
      9001002,
      `This method reads a ${kinds.join(' or ')}, which ${name} is not.`,
    );
  }
  const value = valueAt(device, address);
  if (value === undefined) throw resourceError(9001001, whyMissing(device, name));
  return { value, args: address.args };
}

function capabilityOf(device: Device): api.DeviceCapability {
  const name = `DEVICE_TYPE_${device.identity.type.toUpperCase()}` as keyof typeof api.DeviceType;
  return {
    screenDensity: api.ScreenDensity.SCREEN_XXLDPI,
    deviceType: api.DeviceType[name] ?? api.DeviceType.DEVICE_TYPE_PHONE,
  };
}

function configurationOf(device: Device): api.Configuration {
  const { language, dark } = device.service(Appearance).choice;
  return {
    ...capabilityOf(device),
    direction: api.Direction.DIRECTION_VERTICAL,
    locale: language.replaceAll('-', '_'),
    colorMode: dark ? api.ColorMode.DARK : api.ColorMode.LIGHT,
    mcc: 0,
    mnc: 0,
  };
}
