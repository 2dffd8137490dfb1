import { errorMessage } from '../../base/errors.js';
import { isRecord } from '../../base/guards.js';
import { parameterError } from '../../platform/parameter-error.js';
import { platformError } from '../../platform/platform-error.js';
import type { AbilityResult, Want } from './want.js';

const TEXTS = ['deviceId', 'bundleName', 'moduleName', 'abilityName', 'uri', 'type', 'action'];

/** What one message between processes holds on a device. */
const MAX_BYTES = 200 * 1024;

/** A want as another ability gets it: plain data. As on a device, a field of the wrong type is dropped. */
export function copyWant(call: string, want: unknown): Want {
  if (!isRecord(want)) throw parameterError(call, 'a Want', want);
  const { flags, entities, parameters } = want;
  const fields = {
    ...Object.fromEntries(
      TEXTS.flatMap((name) => (typeof want[name] === 'string' ? [[name, want[name]]] : [])),
    ),
    flags: typeof flags === 'number' ? flags : undefined,
    entities: Array.isArray(entities) ? entities.map(String) : undefined,
    parameters: isRecord(parameters) && !Array.isArray(parameters) ? parameters : {},
  };
  let json: string;
  try {
    json = JSON.stringify(fields);
  } catch (error) {
    const hint = `${call} takes parameters that are plain data. ${errorMessage(error).split('\n')[0]}.`;
    throw platformError(401, `Parameter error. ${hint}`, { id: 'bad-argument', hint });
  }
  return JSON.parse(json) as Want;
}

export function copyResult(call: string, result: unknown): AbilityResult {
  if (!isRecord(result) || typeof result.resultCode !== 'number') {
    throw parameterError(call, 'an AbilityResult with a numeric resultCode', result);
  }
  return { resultCode: result.resultCode, want: copyWant(call, result.want ?? {}) };
}

/** Why a device could not deliver the want, if it could not. */
export function whyTooLarge(want: Want): string | undefined {
  const bytes = Buffer.byteLength(JSON.stringify(want));
  if (bytes <= MAX_BYTES) return undefined;
  return `The want takes ${bytes} bytes, and a device carries ${MAX_BYTES}. Put large data in a store or a data object.`;
}
