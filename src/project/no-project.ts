import { join } from 'node:path';
import { foldersAbove, isFile, isFolder, subfoldersOf } from './find-file.js';
import { shortPath } from './load-error.js';

const FILE_ADVICE =
  'Its data code still runs: give one file to "arkdata run" or device.load, or its tests to "arkdata test".';

/** Says what `folder` holds, given that it holds no Stage-model project. */
export function whyNoProject(folder: string): string {
  const name = shortPath(folder);
  const below = subfoldersOf(folder, 3);
  const projects = below.filter((path) => isFile(join(path, 'AppScope', 'app.json5')));
  if (projects.length > 0) {
    const some = projects.slice(0, 5).map(shortPath).join(', ');
    return `${name} is not a DevEco project, but holds ${projects.length}. Name one, such as ${some}.`;
  }
  const faSources = [...foldersAbove(join(folder, 'src')), ...subfoldersOf(folder, 1)]
    .map((path) => join(path, 'src', 'main'))
    .find((path) => isFile(join(path, 'config.json')));
  if (faSources) {
    const kind = isFolder(join(faSources, 'js')) ? ' with HML pages' : '';
    return (
      `${name} is an FA-model project${kind} (it has ${shortPath(join(faSources, 'config.json'))}). ` +
      `Only Stage-model projects, which have a module.json5, can be launched. ${FILE_ADVICE}`
    );
  }
  if (isFile(join(folder, 'AppScope', 'app.json5'))) {
    return `${name} has no module: no folder in it holds a src/main/module.json5.`;
  }
  return (
    `${name} is not a DevEco project: neither it nor a folder above it holds AppScope/app.json5. ` +
    'Name the folder of a project, or make one with "arkdata init".'
  );
}
