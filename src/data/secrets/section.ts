// An app's secrets go into a dump as their sealed file, with its key.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { fileNameFor } from '../../base/file-name.js';
import { listFolder, writeFileAtomic } from '../../base/files.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { bundleNameOf, rememberBundleName } from '../../device/sandbox-files.js';
import { Cipher } from '../../replica/storage/cipher.js';
import { Bytes, members, NonEmpty, refusing, Secret } from '../dumping/schemas.js';
import { counted, type DumpSection } from '../dumping/section.js';

const Secrets = v.pipe(
  members({ bundleName: NonEmpty, secret: Secret, sealed: Bytes }),
  refusing(
    ({ secret, sealed }) =>
      new Cipher(secret).open(Buffer.from(sealed)) === undefined &&
      '"secret" does not open "sealed".',
  ),
);

export const section: DumpSection = {
  member: 'secrets',

  encrypted: (device) =>
    appsOf(device).map((name) => `The asset store of ${quote(name)} on ${quote(device.name)}`),

  async write(device, { json }) {
    for (const bundleName of appsOf(device)) {
      const bytes = readFileSync(pathOf(device, bundleName));
      const end = bytes.indexOf('\n');
      const secret = device.keys.read(bytes.toString('latin1', 0, end)).toString('hex');
      await json.rows([{ bundleName, secret, sealed: bytes.toString('base64', end + 1) }]);
    }
  },

  check({ devices }) {
    const all = devices.flatMap(({ name, list }) =>
      Array.from(
        list.distinct('app', Secrets, (at) => at.bundleName),
        ([given]) => ({ ...given, name }),
      ),
    );
    return {
      summary: all.length > 0 && counted(all.length, 'asset store'),
      write(deviceOf) {
        for (const { name, bundleName, secret, sealed } of all) {
          const device = deviceOf(name);
          const head = Buffer.from(`${device.keys.create({ secret }).id}\n`);
          rememberBundleName(device.folder, bundleName);
          writeFileAtomic(pathOf(device, bundleName), Buffer.concat([head, sealed]), 0o600);
        }
      },
    };
  },
};

function appsOf(device: Device): string[] {
  return listFolder(join(device.folder, 'secrets')).flatMap(
    (name) => bundleNameOf(device, name) ?? [],
  );
}

function pathOf(device: Device, bundleName: string): string {
  return join(device.folder, 'secrets', fileNameFor(bundleName));
}
