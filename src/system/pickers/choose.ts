// Turns the user's answer into URIs. The app gets copies, so it cannot harm the user's own files.
import { copyFileSync, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, parse, posix } from 'node:path';
import { isFolder, listFolder, removePath } from '../../base/files.js';
import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { asyncMethod, type AsyncMethodWithOption } from '../../platform/async-method.js';
import { isFile } from '../../project/find-file.js';
import { PHOTOS, uriOf } from '../file/uris.js';
import { type PickRequest, PickPrompt, Picks } from './picks.js';

const DOCUMENTS = '/storage/Users/currentUser/Download';

/** The documents that the app may reach. As on a device, that ends with the app. */
class Documents {
  readonly #copies: string;

  constructor(private readonly device: Device) {
    this.#copies = join(device.folder, 'picked');
  }

  open(file: string): string {
    const copy = join(this.#copies, String(this.device.sandbox.granted.size));
    mkdirSync(this.#copies, { recursive: true });
    copyFileSync(file, copy);
    return this.grant(basename(file), copy);
  }

  grant(name: string, hostPath: string): string {
    const { granted } = this.device.sandbox;
    const usual = posix.join(DOCUMENTS, name);
    const path = granted.has(usual) ? posix.join(DOCUMENTS, String(granted.size), name) : usual;
    granted.set(path, hostPath);
    return uriOf(this.device, path);
  }

  stop(): void {
    this.device.sandbox.granted.clear();
    try {
      removePath(this.#copies);
    } catch {
      // Windows cannot remove what the app still holds open. Later copies replace it.
    }
  }
}

/** A photo stays readable, as apps store its URI. */
function openPhoto(device: Device, file: string): string {
  const hostPath = (path: string): string => device.sandbox.hostPath(device.bundleName, path);
  const path = posix.join(PHOTOS, String(listFolder(hostPath(PHOTOS)).length + 1), basename(file));
  mkdirSync(dirname(hostPath(path)), { recursive: true });
  copyFileSync(file, hostPath(path));
  return uriOf(device, path);
}

function open(
  device: Device,
  { kind, limit, suffixes }: PickRequest,
  files: readonly string[],
): string[] {
  const offered = files.filter((file, index) => {
    const fits =
      suffixes.length === 0 || suffixes.some((suffix) => file.toLowerCase().endsWith(suffix));
    const why = !isFile(file)
      ? 'it is not a file'
      : !fits
        ? `the picker offers only ${suffixes.join(', ')}`
        : index >= limit && `the picker's maxSelectNumber is ${limit}`;
    if (why) device.hints.report('pick-refused', `${file} was not picked: ${why}.`);
    return !why;
  });
  return offered.map((file) =>
    kind === 'photo' ? openPhoto(device, file) : device.service(Documents).open(file),
  );
}

/** Each file starts empty. One that the user had before is never replaced. */
function save(device: Device, { names }: PickRequest, files: readonly string[]): string[] {
  const { saved } = device.kept(Picks);
  const proposed = (names.length > 0 ? names : ['Untitled']).map((name) =>
    name.replace(/[\\/:*?"<>|\0]|^\.*$/g, '_'),
  );
  const targets = files.flatMap((file) =>
    isFolder(file) ? proposed.map((name) => join(file, name)) : file,
  );
  return targets.map((target) => {
    const { dir, name, ext } = parse(target);
    const isTaken = (path: string): boolean =>
      existsSync(path) && !saved.has(path) && statSync(path).size > 0;
    let path = target;
    for (let count = 1; isTaken(path); count++) path = join(dir, `${name} (${count})${ext}`);
    if (path !== target)
      device.hints.report(
        'pick-refused',
        `${target} is there already, so the app saves to ${path}.`,
      );
    writeFileSync(path, '');
    saved.add(path);
    return device.service(Documents).grant(basename(path), path);
  });
}

function requestOf(
  action: PickRequest['action'],
  kind: PickRequest['kind'],
  given: unknown,
): PickRequest {
  const options = isRecord(given) ? given : {};
  const list = (name: string): string[] =>
    Array.isArray(options[name]) ? options[name].map(String) : [];
  // A filter reads `Images|.png,.jpg`.
  const suffixes = list('fileSuffixFilters').flatMap((filter) =>
    filter.toLowerCase().split('|').at(-1)!.split(','),
  );
  return {
    action,
    kind,
    limit: Number(options.maxSelectNumber) || (kind === 'photo' ? 50 : 500),
    suffixes: suffixes.includes('.*') ? [] : suffixes.map((suffix) => suffix.trim()),
    names: list('newFileNames'),
  };
}

/** A picker's `select` or `save`, in both forms. `present` makes its result of the URIs. */
export function pickerCall<Options, T>(
  device: Device,
  action: PickRequest['action'],
  kind: PickRequest['kind'],
  present: (uris: string[]) => T,
): AsyncMethodWithOption<[], Options, T> {
  const answer = asyncMethod(
    device,
    `the ${kind} picker`,
    (request: PickRequest, files: readonly string[]) =>
      present((action === 'open' ? open : save)(device, request, files)),
  );
  const call = (...args: unknown[]): unknown => {
    const request = requestOf(action, kind, args[0]);
    const callback = args.filter((arg) => typeof arg === 'function');
    const finish = (files: readonly string[]): unknown =>
      Reflect.apply(answer, undefined, [request, files, ...callback]);
    const waiting = device.kept(Picks).waiting.shift();
    const { ask } = device.host.service(PickPrompt);
    if (waiting) return finish(waiting);
    if (!ask) {
      device.hints.report(
        'picker-cancelled',
        `Nobody answered the ${kind} picker, so it was cancelled. Call device.pick(file) before it opens.`,
      );
      return finish([]);
    }
    // A person may take any time, so this is no pending work.
    const { process } = device;
    return new Promise(
      (resolve) =>
        void ask(device, request).then((files) => process.hasEnded || resolve(finish(files))),
    );
  };
  return call as AsyncMethodWithOption<[], Options, T>;
}
