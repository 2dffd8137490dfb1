import { errorCode, errorMessage } from '../../../base/errors.js';
import { isRecord } from '../../../base/guards.js';
import { quote } from '../../../base/text.js';
import { KvError, type KvFailure } from '../engine/kv-error.js';
import type { OpenStore } from '../engine/open-store.js';
import {
  StorageError,
  type StorageFailure,
  toStorageError,
} from '../../../replica/storage-error.js';
import { type Explanation, platformError } from '../../../platform/platform-error.js';

const PARAMETER_ERROR = 'Parameter error: Parameters verification failed.';

const MESSAGES = new Map<number | '', string>([
  [202, 'Permission denied'],
  [401, PARAMETER_ERROR],
  [14800047, 'the WAL file size exceeds the default limit.'],
  [15100000, PARAMETER_ERROR],
  [15100001, 'Over max limits.'],
  [15100002, 'Open existed database with changed options.'],
  [15100003, 'Database corrupted'],
  [15100004, 'Not found.'],
  [15100005, 'Database or result set already closed.'],
]);

/** A device has no code for many failures, and leaves `code` an empty string. */
const CODES: Record<KvFailure | StorageFailure, number | ''> = {
  invalid: 401,
  denied: 202,
  'over-limit': 15100001,
  'query-limit': 15100001,
  'options-changed': 15100002,
  damaged: 15100003,
  crypt: 15100003,
  'key-missing': 15100003,
  'future-format': 15100003,
  'not-found': 15100004,
  closed: 15100005,
  refused: '',
  locked: '',
  io: '',
  'wrong-backup': '',
  schema: '',
  query: '',
};

/** With the device's message for the code, or else with the hint as its message. */
export function errorWithCode(code: number | '', explanation: Explanation): Error {
  return platformError(code, MESSAGES.get(code) ?? explanation.hint, explanation);
}

/** What the app sees of a failure in the data service or in storage. Other errors pass as they are. */
export function toAppError(thrown: unknown): unknown {
  const isSystemError = isRecord(thrown) && 'syscall' in thrown;
  const error = isSystemError ? toStorageError(thrown) : thrown;
  if (!(error instanceof KvError || error instanceof StorageError)) return error;
  const { kind, message: hint } = error;
  const id = error instanceof KvError ? error.id : (`kv-${error.kind}` as const);
  const explanation = { id, hint };
  const isAboutKey = kind === 'crypt' || kind === 'key-missing';
  if (isAboutKey) return platformError(CODES[kind], 'Database corrupted.', explanation);
  return errorWithCode(CODES[kind], explanation);
}

/** For the calls ending in `Ex`, which say 15100000 where the others say 401. */
export function toExError(thrown: unknown): unknown {
  const error = toAppError(thrown);
  if (errorCode(error) !== 401 || !isRecord(error)) return error;
  const id = thrown instanceof KvError ? thrown.id : 'bad-argument';
  return errorWithCode(15100000, { id, hint: errorMessage(error.hint) });
}

export function keyNotFound({ name, loaded }: OpenStore, key: string): Error {
  const scope =
    loaded.kind === 'device'
      ? " It reads one device's rows: a peer's need get(networkId, key)."
      : '';
  const hint = `${name} has no key ${quote(key)}. get() reports that as an error, not as undefined.${scope}`;
  return errorWithCode(15100004, { id: 'key-not-found', hint });
}

export function systemAppsOnly(what: string): Error {
  return errorWithCode(202, { id: 'system-api', hint: `${what} is for system apps only.` });
}
