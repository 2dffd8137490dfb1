/** Says which preferences file of a device is meant. */
export interface PreferencesAddress {
  readonly bundleName: string;
  /** The folder as the app sees it: as a rule, a context's `preferencesDir`. */
  readonly folder: string;
  readonly name: string;
}

/** Where the GSKV store of that name is. */
export function gskvAddress(address: PreferencesAddress): PreferencesAddress {
  return { ...address, name: `${address.name}.db` };
}

const MAX_NAME_BYTES = 255;

/** The rule that `name` breaks, if any. A name that keeps them all stays inside its folder. */
export function nameProblem(name: string): string | undefined {
  if (name === '') return 'must not be empty';
  if (name.includes('/')) return 'must not contain "/"';
  if (name === '.' || name === '..') return 'must not be "." or ".."';
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) return `must be at most ${MAX_NAME_BYTES} bytes`;
  return undefined;
}

/** Whether a context could have `folder` as its `preferencesDir`. */
export function isContextFolder(folder: string): boolean {
  return /^\/data\/storage\/el\d\/base\/(haps\/(?!\.\.?\/)[^/]+\/)?preferences$/.test(folder);
}

/** Whether preferences can be kept in `folder`. `@ohos.data.storage` takes any path of the app. */
export function isPreferencesFolder(folder: string): boolean {
  return /^\/data(\/(?!\.\.?(\/|$))[^/\0]+)*$/.test(folder);
}
