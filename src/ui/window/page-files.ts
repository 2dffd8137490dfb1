// Finds the struct of a page.
import { didYouMean } from '../../base/closest.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { LoadError, shortPath } from '../../project/load-error.js';
import type { ProjectPage } from '../../project/project.js';
import { upperLayersOf } from '../../system/upper-layers.js';
import { projectOf } from '../../system/app-project.js';
import { ENTRY_EXPORT } from '../structs/member-kinds.js';
import type { StructClass } from '../structs/struct.js';
import { fieldsOf } from '../tree/description.js';

/** A struct, and the argument of its `@Entry`. */
export interface Entry {
  readonly Class: StructClass;
  readonly options: unknown;
}

/** The pages that `@Entry({ routeName })` has named on one device. */
export class NamedRoutes {
  readonly entries = new Map<unknown, Entry>();
}

export function declareEntry(device: Device, Class: StructClass, options: unknown): Entry {
  const entry = { Class, options };
  const { routeName } = fieldsOf(options);
  if (routeName) device.service(NamedRoutes).entries.set(routeName, entry);
  return entry;
}

function pagesOf(device: Device, moduleName: string): readonly ProjectPage[] {
  return projectOf(device)?.modules.find(({ name }) => name === moduleName)?.pages ?? [];
}

/** `url` is a page of the module, or `@bundle:BUNDLE/MODULE/ets/PAGE`. */
export function findPage(device: Device, moduleName: string, url: string): ProjectPage | undefined {
  const [, other, path = ''] =
    /^(?:@bundle:[^/]+\/([^/]+)\/ets\/)?(?:\.?\/)?(.*)$/s.exec(url) ?? [];
  const pages = pagesOf(device, other ?? moduleName);
  return path === '' ? pages[0] : pages.find(({ name }) => name.replace(/^\.?\//, '') === path);
}

export function whyNoPage(device: Device, moduleName: string, url: string): string {
  const names = pagesOf(device, moduleName).map(({ name }) => name);
  return (
    `The module ${moduleName} has no page ${quote(url)}. A page must be listed in the profile ` +
    `that "pages" in module.json5 names, usually main_pages.json.${didYouMean(url, names)}`
  );
}

export async function loadEntry(device: Device, { file }: ProjectPage): Promise<Entry> {
  const entry = (await upperLayersOf(device).loadFile(device, file))[ENTRY_EXPORT];
  if (entry) return entry as Entry;
  throw new LoadError(`${shortPath(file)}:1 is listed as a page, but has no @Entry struct.`, file);
}
