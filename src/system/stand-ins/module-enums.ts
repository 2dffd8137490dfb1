import { type Enum, enumOf, tableOf } from '../../platform/enums.js';
// Each key lists the names of one module: its own, and those that it has in kits.
import DECLARED from './module-enums.json' with { type: 'json' };
import type { Place } from './registry.js';

let textsByOwner: Map<string, string> | undefined;
const tables = new Map<string, Map<string, string>>();

function textOf(owner: string): string {
  if (!textsByOwner) {
    textsByOwner = new Map();
    for (const [owners, text] of Object.entries(DECLARED)) {
      for (const name of owners.split(' ')) {
        textsByOwner.set(name, text + (textsByOwner.get(name) ?? ''));
      }
    }
  }
  return textsByOwner.get(owner) ?? '';
}

/** The enum that the SDK declares at `place`. Apps store its values, emulated module or not. */
export function enumAt({ specifier, path }: Place): Enum | undefined {
  const name = path.at(-1) ?? '';
  const owner = [specifier, ...path.slice(0, -1)].join('/');
  if (!tables.has(owner)) tables.set(owner, tableOf(textOf(owner)));
  const members = tables.get(owner)!.get(name);
  return members === undefined ? undefined : enumOf(members);
}
