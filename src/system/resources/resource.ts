import { isRecord, isString } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { homeModuleName, projectOf } from '../app-project.js';
import { refuseMissing } from './missing-resource.js';

/** A reference to a resource of the app, as `$r` and `$rawfile` return it. */
export interface Resource {
  readonly bundleName: string;
  readonly moduleName: string;
  /** -1 unless the project defines the resource. */
  readonly id: number;
  readonly type?: number;
  /** The name as it was written, then the arguments. */
  readonly params?: unknown[];
}

const TYPE_CODES = new Map([
  ['color', 10001],
  ['float', 10002],
  ['string', 10003],
  ['plural', 10004],
  ['boolean', 10005],
  ['intarray', 10006],
  ['integer', 10007],
  ['pattern', 10008],
  ['strarray', 10009],
  ['media', 20000],
  ['rawfile', 30000],
  ['symbol', 40000],
]);

/** `app.string.title`, `sys.color.brand`, or `[library].media.icon` for another module's. */
const NAME = /^(?:app|(sys)|\[(.+?)\])\.(\w+)\.(.+)$/;

/** What a reference points to. */
export interface ResourceAddress {
  readonly system: boolean;
  readonly moduleName: string;
  /** Such as `string` or `rawfile`. */
  readonly kind: string;
  readonly name: string;
  readonly args: readonly unknown[];
}

/** `$r` and `$rawfile` for the code of one module; by default, of the one that the device runs. */
export function resourceGlobals(device: Device, moduleName?: string): Record<string, unknown> {
  return {
    $r: (name: unknown, ...args: unknown[]) => resource(device, name, args, moduleName),
    $rawfile: (path: unknown) => rawResource(device, path, moduleName),
  };
}

/** `$r(name, ...args)`, as written in the module `moduleName`. */
export function resource(
  device: Device,
  name: unknown,
  args: readonly unknown[] = [],
  moduleName = homeModuleName(device),
): Resource {
  const [, system, , kind = '', rest] = NAME.exec(String(name)) ?? [];
  const id = system ? undefined : projectOf(device)?.resources.idOf(`${kind}.${rest}`);
  if (id === undefined && !system && projectOf(device)) {
    refuseMissing(device, String(name));
  }
  const { bundleName } = device;
  const type = TYPE_CODES.get(kind);
  return { bundleName, moduleName, id: id ?? -1, type, params: [name, ...args] };
}

/** `$rawfile(path)`. */
function rawResource(device: Device, path: unknown, moduleName = homeModuleName(device)): Resource {
  const { bundleName } = device;
  return { bundleName, moduleName, id: -1, type: TYPE_CODES.get('rawfile'), params: [path] };
}

/** Also true of a copy, such as one that has been through a store as JSON. */
export function isResource(value: unknown): value is Resource {
  return (
    isRecord(value) &&
    typeof value.id === 'number' &&
    isString(value.bundleName) &&
    isString(value.moduleName)
  );
}

export function addressOf(device: Device, reference: Resource): ResourceAddress | undefined {
  const { id, moduleName, type, params = [] } = reference;
  const [first, ...args] = params;
  if (type === TYPE_CODES.get('rawfile')) {
    const [, other, name = ''] = /^(?:\[(.+?)\]\.)?(.*)$/s.exec(String(first)) ?? [];
    return { system: false, moduleName: other ?? moduleName, kind: 'rawfile', name, args };
  }
  const written = isString(first) ? NAME.exec(first) : null;
  const byId = (): RegExpExecArray | null =>
    NAME.exec(`app.${projectOf(device)?.resources.keyOf(id)}`);
  const [, system, other, kind, name] = written ?? byId() ?? [];
  if (!kind || !name) return undefined;
  return {
    system: system !== undefined,
    moduleName: other ?? moduleName,
    kind,
    name,
    args: written ? args : params,
  };
}
