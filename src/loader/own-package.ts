type Namespace = Record<string, unknown>;

// The one place where the loader reaches up: an app that imports this package must get the copy
// that is running it, whether or not another is installed beside the app.
const ENTRIES = new Map<string, () => Promise<Namespace>>([
  ['arkdata-emulator', () => import('../index.js')],
  ['arkdata-emulator/extras', () => import('../extras/index.js')],
]);

export function importOwnPackage(specifier: string): Promise<Namespace> | undefined {
  return ENTRIES.get(specifier)?.();
}
