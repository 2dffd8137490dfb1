// `asset`: short secrets such as tokens. No message names a value.
import { isUint8Array } from 'node:util/types';
import { isCount } from '../../base/guards.js';
import { inEveryForm } from '../../platform/async-method.js';
import { platformError } from '../../platform/platform-error.js';
import { perDevice } from '../../platform/platform-module.js';
import { checkListedPermission } from '../access-control/declared.js';
import { refuseInert } from '../stand-ins/refuse-inert.js';
import { SecretsFile } from './secrets-file.js';
import {
  type AssetMap,
  ConflictResolution,
  ErrorCode,
  ReturnType,
  Tag,
  TagType,
  type Value,
} from './types.js';

export * from './types.js';

const MAX_BYTES = new Map([
  [Tag.SECRET, 1024],
  [Tag.ALIAS, 256],
]);
const DEFAULTS: [Tag, Value][] = [
  [Tag.ACCESSIBILITY, 1],
  [Tag.AUTH_TYPE, 0],
  [Tag.SYNC_TYPE, 0],
  [Tag.REQUIRE_PASSWORD_SET, false],
  [Tag.IS_PERSISTENT, false],
];

/** The others say how a call is to work. */
const isAttribute = ([tag]: [Tag, Value]): boolean =>
  !/^(RETURN_|CONFLICT|OPERATION|AUTH_(CHALLENGE|TOKEN))/.test(Tag[tag]);
const bytesOf = (value: Value | undefined): Buffer =>
  Buffer.from(isUint8Array(value) ? value : String(value));

function failure(code: ErrorCode, message: string, hint: string): Error {
  return platformError(code, message, {
    id: code === ErrorCode.NOT_FOUND ? 'asset-not-found' : 'asset-failed',
    hint,
  });
}

const invalid = (hint: string): Error =>
  failure(ErrorCode.INVALID_ARGUMENT, `Parameter error. ${hint}`, hint);

function check(given: AssetMap, required: Tag[], isAllowed: (name: string) => boolean): void {
  if (!(given instanceof Map)) throw invalid('An AssetMap is a Map from asset.Tag to values.');
  for (const tag of required)
    if (!given.has(tag)) throw invalid(`This call needs Tag.${Tag[tag]}.`);
  for (const [tag, value] of given) {
    const name = typeof tag === 'number' ? Tag[tag] : undefined;
    if (!name || !isAllowed(name))
      throw invalid(`This call does not take ${name ? `Tag.${name}` : 'that tag'}.`);
    const most = MAX_BYTES.get(tag) ?? 2048;
    const [fits, wanted] = {
      [TagType.BOOL]: [typeof value === 'boolean', 'a boolean'],
      [TagType.NUMBER]: [isCount(value), 'a whole number'],
    }[tag & TagType.BYTES] ?? [
      isUint8Array(value) && value.length > 0 && value.length <= most,
      `a Uint8Array of 1 to ${most} bytes`,
    ];
    if (!fits) throw invalid(`Tag.${name} takes ${wanted}.`);
  }
}

function matching(assets: AssetMap[], query: AssetMap): AssetMap[] {
  const wanted = [...query].filter(isAttribute);
  return assets.filter((asset) =>
    wanted.every(
      ([tag, value]) => asset.has(tag) && bytesOf(asset.get(tag)).equals(bytesOf(value)),
    ),
  );
}

function atLeastOne(assets: AssetMap[]): AssetMap[] {
  if (assets.length > 0) return assets;
  throw failure(ErrorCode.NOT_FOUND, 'The asset is not found.', 'No asset matches the query.');
}

export default perDevice((device) => {
  const file = device.service(SecretsFile);
  const isNoSecret = (name: string): boolean => name !== 'SECRET';
  return inEveryForm(device, {
    add(attributes: AssetMap): void {
      refuseInert(device, [attributes]);
      check(attributes, [Tag.SECRET, Tag.ALIAS], (name) => !name.startsWith('RETURN_'));
      if (attributes.get(Tag.IS_PERSISTENT)) checkListedPermission(device, 'STORE_PERSISTENT_DATA');
      const assets = file.read();
      const [old] = matching(assets, new Map([[Tag.ALIAS, attributes.get(Tag.ALIAS)!]]));
      if (old && attributes.get(Tag.CONFLICT_RESOLUTION) !== ConflictResolution.OVERWRITE) {
        throw failure(
          ErrorCode.DUPLICATED,
          'The asset already exists.',
          'An asset has that alias. Call update, or set Tag.CONFLICT_RESOLUTION to OVERWRITE.',
        );
      }
      const added = new Map([...DEFAULTS, ...attributes].filter(isAttribute));
      file.write([...assets.filter((asset) => asset !== old), added]);
    },

    update(query: AssetMap, attributesToUpdate: AssetMap): void {
      check(query, [Tag.ALIAS], isNoSecret);
      check(attributesToUpdate, [], (name) => /^(SECRET|DATA_LABEL_NORMAL)/.test(name));
      if (attributesToUpdate.size === 0)
        throw invalid('update needs at least one attribute to set.');
      const assets = file.read();
      const [asset] = atLeastOne(matching(assets, query));
      for (const [tag, value] of attributesToUpdate) asset!.set(tag, value);
      file.write(assets);
    },

    remove(query: AssetMap): void {
      check(query, [], isNoSecret);
      const assets = file.read();
      const removed = atLeastOne(matching(assets, query));
      file.write(assets.filter((asset) => !removed.includes(asset)));
    },

    query(query: AssetMap): AssetMap[] {
      check(query, [], isNoSecret);
      const givesSecret = query.get(Tag.RETURN_TYPE) === ReturnType.ALL;
      if (givesSecret && !query.has(Tag.ALIAS)) {
        throw failure(
          ErrorCode.UNSUPPORTED,
          'The capability is not supported.',
          'A secret is read by its Tag.ALIAS, one at a time.',
        );
      }
      const found = matching(file.read(), query);
      const order = query.get(Tag.RETURN_ORDERED_BY) as Tag | undefined;
      if (order) found.sort((a, b) => bytesOf(a.get(order)).compare(bytesOf(b.get(order))));
      const first = Number(query.get(Tag.RETURN_OFFSET) ?? 0);
      const page = atLeastOne(
        found.slice(first, first + Number(query.get(Tag.RETURN_LIMIT) ?? Infinity)),
      );
      if (givesSecret && page[0]!.get(Tag.AUTH_TYPE)) {
        throw invalid("This secret needs the user's authentication, which is not emulated.");
      }
      if (!givesSecret) for (const asset of page) asset.delete(Tag.SECRET);
      return page;
    },
  });
});
