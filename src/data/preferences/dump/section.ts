import * as v from 'valibot';
import type { Place } from '../../dumping/place.js';
import {
  fitting,
  Later,
  matching,
  members,
  nameIn,
  NonEmpty,
  refusing,
  Text,
} from '../../dumping/schemas.js';
import { counted, type DumpSection, sortBy } from '../../dumping/section.js';
import { MAX_KEY_LENGTH } from '../api/types.js';
import { isPreferencesFolder, nameProblem } from '../engine/address.js';
import { PreferencesService } from '../engine/preferences-service.js';
import type { Entries } from '../storage/values.js';
import { readPreference, spellPreference, TYPES } from './values.js';

/** The `preferencesDir` of a UIAbility's context. */
const DEFAULT_FOLDER = '/data/storage/el2/base/haps/entry/preferences';

const Folder = matching(
  `a context's preferencesDir, such as ${DEFAULT_FOLDER}`,
  isPreferencesFolder,
);
const Name = v.pipe(
  Text,
  refusing((name) => nameProblem(name) && `The name ${nameProblem(name)}.`),
);

const File = v.pipe(
  members({
    bundleName: NonEmpty,
    folder: v.optional(fitting(Folder), DEFAULT_FOLDER),
    name: fitting(Name),
    entries: Later,
  }),
  v.transform(({ bundleName, folder, name }) => ({ bundleName, folder, name })),
);

const Entry = members({
  key: matching(
    `a string of 1 to ${MAX_KEY_LENGTH} bytes`,
    (text) => text !== '' && Buffer.byteLength(text) <= MAX_KEY_LENGTH,
  ),
  type: v.optional(nameIn(TYPES)),
  value: v.unknown(),
});

export const section: DumpSection = {
  member: 'preferences',

  async write(device, { json }) {
    const service = device.service(PreferencesService);
    for (const address of sortBy(service.list(), (at) => [at.bundleName, at.folder, at.name])) {
      const entries = sortBy([...service.read(address)], ([key]) => [key]);
      const rows = entries.map(([key, preference]) => ({ key, ...spellPreference(preference) }));
      await json.object(address, () => json.array('entries', () => json.rows(rows)));
    }
  },

  check({ devices, advance }) {
    let total = 0;
    const files = devices.flatMap(({ name, existing, list }) =>
      Array.from(
        list.distinct('file', File, (address) => address),
        ([address, place]) => {
          const { size } = entriesAt(place);
          total += size;
          advance(size);
          place.check(() => existing?.service(PreferencesService).read(address));
          return { name, address, place };
        },
      ),
    );
    const where = counted(files.length, 'preferences file');
    return {
      summary: files.length > 0 && `${counted(total, 'entry', 'entries')} into ${where}`,
      write(deviceOf) {
        for (const { name, address, place } of files) {
          const service = deviceOf(name).service(PreferencesService);
          const entries = entriesAt(place);
          service.replace(address, new Map([...service.read(address), ...entries]));
          advance(entries.size);
        }
      },
    };
  },
};

/** Read anew for writing, so that only one file is in memory at a time. */
function entriesAt(file: Place): Entries {
  const entries = file
    .at('entries')
    .whole()
    .distinct('key', Entry, ({ key }) => key);
  return new Map(
    Array.from(entries, ([{ key, type }, at]) => [key, readPreference(type, at.at('value'))]),
  );
}
