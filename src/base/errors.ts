import { isRecord } from './guards.js';

export function errorCode(error: unknown): unknown {
  return isRecord(error) ? error.code : undefined;
}

export function errorMessage(error: unknown): string {
  return isRecord(error) && typeof error.message === 'string' ? error.message : String(error);
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(errorMessage(thrown), { cause: thrown });
}
