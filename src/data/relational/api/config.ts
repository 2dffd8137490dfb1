import { posix } from 'node:path';
import { isRecord } from '../../../base/guards.js';
import { describeValue, quote } from '../../../base/text.js';
import type { DatabaseId } from '../engine/catalog.js';
import type { OpenRequest } from '../engine/relational-stores.js';
import { PLAIN } from '../engine/stored-databases.js';
import { isFile } from '../storage/database-files.js';
import { RelationalError, SQLITE, sqliteError } from '../storage/relational-error.js';
import { type ContextOwner, ownerOf } from '../../../platform/context-owner.js';
import { explainMisspeltOptions } from '../../../platform/option-names.js';
import { projectOf } from '../../../system/app-project.js';
import { findDataGroup } from '../../../system/ability/data-groups.js';
import { toInt, toIntIn, toText, wrong } from './arguments.js';
import { protectionOf, toCrypto } from './crypto-param.js';
import { Tokenizer } from './enums.js';
import { notEmulated, ParameterError } from './errors.js';

export interface AppContext extends ContextOwner {
  readonly isStage: boolean;
}

export interface Config extends OpenRequest {
  /** The app has an FA context, or targets an API below 14. */
  readonly isLegacy: boolean;
  /** Which setting of `cryptoParam` is out of range. */
  readonly cipherProblem: string | undefined;
  /** Why a store with these settings cannot be opened, which a device reports only later. */
  readonly refusal: RelationalError | undefined;
}

/** Makes the error for a value of the right type that is out of range. */
type Refuse = (wording: string, hint: string) => RelationalError;

const outOfRange: Refuse = (wording, hint) => new ParameterError(wording, hint);

export function toContext(context: unknown): AppContext {
  const owner = ownerOf(context);
  if (owner) return { ...owner, isStage: isRecord(context) && context.stageMode === true };
  throw new ParameterError(
    'Illegal context.',
    `The context must come from getContext(), an ability or device.context, not be ${describeValue(context)}.`,
  );
}

const OPTIONS =
  'name securityLevel encrypt dataGroupId customDir rootDir autoCleanDirtyData allowRebuild vector ' +
  'isReadOnly pluginLibs cryptoParam tokenizer persist enableSemanticIndex';

export function toConfig(context: AppContext, config: unknown, refuse = outOfRange): Config {
  explainMisspeltOptions(context.device, 'A StoreConfig', config, OPTIONS);
  if (!isRecord(config)) throw wrong('StoreConfig', 'an object', config);
  const text = (name: string): string => toText(name, config[name] ?? '');
  const name = toText('name', config.name);
  const securityLevel = toIntIn('securityLevel', config.securityLevel, 1, 4);
  const [customDir, rootDir, dataGroupId] = [
    text('customDir'),
    text('rootDir'),
    text('dataGroupId'),
  ];
  const inMemory = !toFlag('persist', config.persist ?? true);
  const encrypt = toFlag('encrypt', config.encrypt ?? false);
  toFlag('autoCleanDirtyData', config.autoCleanDirtyData ?? true);
  const crypto = toCrypto(context.device, config.cryptoParam);
  const protection = protectionOf(crypto, encrypt);
  checkTokenizer(toInt('tokenizer', config.tokenizer ?? 0), refuse);
  if (inMemory && rootDir) throw memoryLacks('rootDir');
  const home = !inMemory && dataGroupId ? inDataGroup(context, dataGroupId) : context;

  const readOnly = config.isReadOnly === true || rootDir !== '';
  const id = inMemory
    ? { bundleName: context.bundleName, path: name.replaceAll('/', '%2f') }
    : fileId(home, name, { customDir, rootDir }, refuse);
  const fileOptions = {
    encrypt: protection !== PLAIN,
    isReadOnly: readOnly,
    customDir,
    dataGroupId,
    isSearchable: config.isSearchable,
    haMode: config.haMode,
  };
  return {
    ...id,
    ...protection,
    securityLevel,
    inMemory,
    readOnly,
    cipher: crypto.cipher,
    cipherProblem: crypto.problem,
    isLegacy: !context.isStage || (projectOf(context.device)?.targetApi ?? Infinity) < 14,
    allowRebuild: config.allowRebuild === true,
    refusal:
      (inMemory ? memoryRefusal(name, fileOptions) : folderRefusal(name)) ?? unemulated(config),
  };
}

/** Only opening checks the range of the cipher's settings at once. */
export function toOpenConfig(context: AppContext, given: unknown, refuse = outOfRange): Config {
  const config = toConfig(context, given, refuse);
  if (config.cipherProblem) throw refuse('Illegal CryptoParam.', config.cipherProblem);
  return config;
}

export function fileId(
  context: AppContext,
  name: string,
  { customDir = '', rootDir = '' } = {},
  refuse = outOfRange,
): DatabaseId {
  const { bundleName, databaseDir, device } = context;
  if (name.includes('/')) {
    throw refuse(
      ' The StoreConfig.name must be a file name without path.',
      `The name ${quote(name)} holds a "/". Put the folder in customDir.`,
    );
  }
  if (customDir.startsWith('/') || Buffer.byteLength(customDir) > 128) {
    throw refuse(
      ' The customDir must be a relative directory.',
      `customDir must be a relative path of at most 128 bytes, not ${quote(customDir)}.`,
    );
  }
  const path = posix.resolve('/', rootDir || `${databaseDir}/rdb`, customDir, name);
  if (rootDir && !(rootDir.startsWith('/') && isFile(device.sandbox.hostPath(bundleName, path)))) {
    throw new RelationalError(
      'path',
      `rootDir must be an absolute path that leads to an existing database, and ${quote(path, 200)} is none.`,
    );
  }
  if (Buffer.byteLength(path) > 1024) {
    throw refuse(
      ' The database path must be a valid path.',
      'The path of the database is over 1024 bytes. Shorten its name.',
    );
  }
  return { bundleName, path };
}

function toFlag(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw wrong(name, 'a boolean', value);
  return value;
}

function checkTokenizer(tokenizer: number, refuse: Refuse): void {
  const name = Tokenizer[tokenizer];
  if (name === undefined) throw refuse('Illegal tokenizer.', `${tokenizer} is not a Tokenizer.`);
  // ICU_TOKENIZER only switches ICU on, so the store opens, and a table that needs it fails.
  if (name === 'CUSTOM_TOKENIZER') throw notEmulated(name);
}

function memoryRefusal(name: string, fileOptions: object): RelationalError | undefined {
  const [option] = Object.entries(fileOptions).find(([, isSet]) => isSet) ?? [];
  if (option) return memoryLacks(option);
  if (/^[\w.-]*$/.test(name)) return undefined;
  return new RelationalError(
    'path',
    `The name of a store in memory may hold letters, digits, "_", "-" and ".", unlike ${quote(name)}.`,
  );
}

/** A file made under such a name would take the place of the folder that every store needs. */
function folderRefusal(name: string): RelationalError | undefined {
  if (!['', '.', '..'].includes(name)) return undefined;
  return sqliteError(
    SQLITE.CANTOPEN,
    `The name ${quote(name)} stands for a folder. Give the store a file name.`,
  );
}

function unemulated(config: Record<string, unknown>): RelationalError | undefined {
  if (config.vector === true) return notEmulated('The vector store');
  if (config.enableSemanticIndex === true) return notEmulated('enableSemanticIndex');
  const hasPlugins = Array.isArray(config.pluginLibs) && config.pluginLibs.some(Boolean);
  return hasPlugins ? notEmulated('pluginLibs') : undefined;
}

function memoryLacks(option: string): RelationalError {
  return new RelationalError(
    'unsupported',
    `A store with persist: false cannot have ${option}. Leave one of them out.`,
  );
}

function inDataGroup(context: AppContext, id: string): AppContext {
  if (!context.isStage)
    throw new RelationalError('stage-only', 'dataGroupId needs a context of the Stage model.');
  const group = findDataGroup(context, id);
  if ('problem' in group) throw new RelationalError('data-group', group.problem);
  return { ...context, databaseDir: `${group.folder}/database` };
}
