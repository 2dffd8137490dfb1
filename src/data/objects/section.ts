// What `save()` has kept. An object's session lives only as long as its app, so no dump holds one.
import { join } from 'node:path';
import * as v from 'valibot';
import { listFolder } from '../../base/files.js';
import { bundleNameOf, rememberBundleName } from '../../device/sandbox-files.js';
import type { Place } from '../dumping/place.js';
import {
  AnyNumber,
  Later,
  MAX_DEPTH,
  members,
  NonEmpty,
  nestsWithin,
  spellValue,
  type Spelling,
  Uuid,
} from '../dumping/schemas.js';
import { counted, type DumpSection } from '../dumping/section.js';
import { textOf, valueOf } from './engine/field-text.js';
import { MAX_SAVED, SavedObjects } from './engine/saved-objects.js';

const Saved = members({
  bundleName: NonEmpty,
  sessionId: NonEmpty,
  savedBy: v.optional(Uuid),
  progress: v.optional(v.number('a number')),
  entries: Later,
});

const Entry = members({
  key: NonEmpty,
  type: v.optional(v.picklist(['number', 'json'])),
  value: v.unknown(),
});

export const section: DumpSection = {
  member: 'savedObjects',

  async write(device, { json, warn }) {
    const folder = join(device.folder, 'objects');
    for (const name of listFolder(folder).filter((file) => file.endsWith('.json'))) {
      const bundleName = bundleNameOf(device, name.slice(0, -'.json'.length));
      if (bundleName === undefined) {
        warn(
          `The dump leaves out ${join(folder, name)}, as it cannot tell the app's name. Run the app once.`,
        );
        continue;
      }
      for (const { sessionId, from, progress, fields } of new SavedObjects(
        device,
        bundleName,
      ).peek()) {
        const savedBy = from === device.identity.uuid ? undefined : from;
        const entries = fields.map(([key, text]) => ({ key, ...spellField(text) }));
        await json.object({ bundleName, sessionId, savedBy, progress }, () =>
          json.array('entries', () => json.rows(entries)),
        );
      }
    }
  },

  check({ devices, nameWithId }) {
    const all = devices.flatMap(({ name, list }) => {
      const listed = [...list.distinct('object', Saved, (at) => [at.bundleName, at.sessionId])];
      return listed.map(([saved, place], index) => {
        const earlier = listed.slice(0, index).filter(([at]) => at.bundleName === saved.bundleName);
        if (earlier.length === MAX_SAVED)
          throw place.fault(`A device keeps only ${MAX_SAVED} saved objects of an app.`);
        return { ...saved, name, fields: fieldsAt(place) };
      });
    });
    return {
      summary: all.length > 0 && counted(all.length, 'saved object'),
      write(deviceOf) {
        for (const { name, bundleName, sessionId, savedBy, progress, fields } of all) {
          const saver = savedBy ? nameWithId(savedBy) : name;
          const from = saver === undefined ? String(savedBy) : deviceOf(saver).identity.uuid;
          rememberBundleName(deviceOf(name).folder, bundleName);
          new SavedObjects(deviceOf(name), bundleName).add({ sessionId, from, progress, fields });
        }
      },
    };
  },
};

function spellField(text: string): Spelling {
  const value = valueOf(text);
  if (typeof value === 'number') return spellValue(value);
  const survives = nestsWithin(value, MAX_DEPTH / 2) && textOf(value) === text;
  return survives && value !== undefined ? { value } : { type: 'json', value: text };
}

function fieldsAt(object: Place): [string, string][] {
  const entries = object
    .at('entries')
    .whole()
    .distinct('key', Entry, ({ key }) => key);
  return Array.from(entries, ([{ key, type, value }, place]) => {
    if (type === 'json') return [key, place.at('value').read(NonEmpty)];
    return [key, String(textOf(type ? place.at('value').read(AnyNumber) : value))];
  });
}
