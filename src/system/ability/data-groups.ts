// A data group is a folder that an app shares with its extensions. A device gives an app only the
// groups that its signing profile lists.
import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder } from '../../base/files.js';
import { quote } from '../../base/text.js';
import type { ContextOwner } from '../../platform/context-owner.js';
import { isFile } from '../../project/find-file.js';
import { readBytes } from '../../project/source.js';
import { projectOf } from '../app-project.js';

const JSON_TEXT = /"(?:[ !#-[\]-\uffff]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/g;
const GROUP_LIST = /"data-group-ids"\s*:\s*\[([^\]]*)\]/;

/** The group's folder in the context's area, or a sentence on why the app has no such group. */
export function findDataGroup(
  { device, preferencesDir }: ContextOwner,
  id: string,
): { folder: string } | { problem: string } {
  const project = projectOf(device);
  const known = device.host.settings.dataGroups ?? (project ? signedGroups(project.root) : []);
  if (!known) {
    device.hints.report(
      'data-group-unchecked',
      `The data group ${quote(id)} works here. A device refuses it unless the app's signing profile lists it under data-group-ids.`,
    );
  } else if (!known.includes(id)) {
    const has = known.length > 0 ? `only ${known.map((each) => quote(each)).join(', ')}` : 'none';
    return {
      problem: `The app has no data group ${quote(id)}; it has ${has}. Name the ids of its signing profile in the emulator's option dataGroups, or with --data-group.`,
    };
  }
  const area = preferencesDir.split('/', 4).join('/');
  return { folder: `${area}/group/${createHash('sha256').update(id).digest('hex').slice(0, 32)}` };
}

/** For `getGroupDir`, which gives `''` for an id that the app does not have. */
export function makeGroupFolder(owner: ContextOwner, id: string): string {
  const { device, bundleName } = owner;
  const group = findDataGroup(owner, id);
  if ('problem' in group)
    device.hints.report('data-group-unknown', `getGroupDir() gave ''. ${group.problem}`);
  else if (!device.stopped)
    mkdirSync(device.sandbox.hostPath(bundleName, group.folder), { recursive: true });
  return 'folder' in group ? group.folder : '';
}

/** Undefined unless the project holds a signing profile that lists groups. Its JSON is in the clear. */
function signedGroups(root: string): string[] | undefined {
  const lists = [root, join(root, 'signature')]
    .flatMap((folder) => listFolder(folder).map((name) => join(folder, name)))
    .filter((path) => /\.p7b$/i.test(path) && isFile(path))
    .flatMap((path) => GROUP_LIST.exec(readBytes(path, 'a text file').toString())?.[1] ?? []);
  if (lists.length === 0) return undefined;
  // A project may hold a profile for debugging and one for release.
  const ids = lists.flatMap((list) => list.match(JSON_TEXT) ?? []);
  return [...new Set(ids.map((id) => JSON.parse(id) as string))];
}
