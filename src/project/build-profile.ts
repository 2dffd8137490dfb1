// The class of build settings that DevEco generates for each module, as for a debug build.
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { archiveOf, newScratchFolder } from './archives.js';
import { Config, defaultEntry } from './config-file.js';
import { foldersAbove, isFile } from './find-file.js';

const PROFILE = 'build-profile.json5';

/** By their text. */
const generated = new Map<string, string>();

/** The fields for the module that `file` lies in; undefined if it lies in no DevEco project. */
export function buildProfileFields(file: string): Record<string, unknown> | undefined {
  const folders = [...foldersAbove(archiveOf(file) ?? file)];
  const root = folders.find((folder) => isFile(join(folder, 'AppScope', 'app.json5')));
  const folder = folders.find((above) => isFile(join(above, 'src', 'main', 'module.json5')));
  const [top, own] = [root ?? folder, folder ?? root];
  if (!top || !own) return undefined;
  const app = Config.read(join(top, 'AppScope', 'app.json5')).at('app');
  const project = Config.read(join(top, PROFILE)).at('app');
  const module = Config.read(join(own, PROFILE));
  const product = defaultEntry(project.list('products'));
  const target = defaultEntry(module.list('targets'));
  const debug = (entries: Config[]): Config | undefined =>
    entries.find((entry) => entry.text('name') === 'debug');
  // From the weakest to the strongest.
  const options = [
    product?.at('buildOption'),
    debug(project.list('buildModeSet'))?.at('buildOption'),
    module.at('buildOption'),
    debug(module.list('buildOptionSet')),
    target?.at('config').at('buildOption'),
  ];
  return Object.assign(
    {
      BUNDLE_NAME: product?.text('bundleName') ?? app.text('bundleName') ?? '',
      BUNDLE_TYPE: app.text('bundleType') ?? 'app',
      VERSION_CODE: app.at('versionCode').value ?? 1_000_000,
      VERSION_NAME: app.text('versionName') ?? '1.0.0',
      HAR_VERSION: Config.read(join(own, 'oh-package.json5')).text('version') ?? '1.0.0',
      TARGET_NAME: target?.text('name') ?? 'default',
      PRODUCT_NAME: product?.text('name') ?? 'default',
      BUILD_MODE_NAME: 'debug',
      DEBUG: true,
    },
    ...options.map((option) => option?.at('arkOptions').record('buildProfileFields')),
  ) as Record<string, unknown>;
}

/** Whether `path` is where DevEco writes a library's `BuildProfile.ets`, which git ignores. */
export function isBuildProfilePath(path: string): boolean {
  return /[\\/]BuildProfile(\.ets)?$/.test(path) && isFile(join(dirname(path), 'oh-package.json5'));
}

/** A source file with the `BuildProfile` of the module that `importer` lies in. */
export function generateBuildProfile(importer: string): string | undefined {
  const fields = buildProfileFields(importer);
  if (!fields) return undefined;
  const names = Object.keys(fields).filter((name) => /^[A-Za-z_$][\w$]*$/.test(name));
  const source = [
    `const $fields = ${JSON.stringify(fields)};`,
    ...names.map((name, n) => `const $${n} = $fields.${name}; export { $${n} as ${name} };`),
    'export default class BuildProfile {}',
    'Object.defineProperties(BuildProfile, Object.getOwnPropertyDescriptors($fields));',
  ].join('\n');
  if (!generated.has(source)) {
    const file = join(newScratchFolder('generated'), 'BuildProfile.ets');
    writeFileSync(file, source);
    generated.set(source, file);
  }
  return generated.get(source);
}
