import { platformError } from '../../platform/platform-error.js';

const MESSAGES = {
  9001001: 'Invalid resource ID.',
  9001002: 'No matching resource is found based on the resource ID.',
  9001003: 'Invalid resource name.',
  9001005: 'Invalid relative path.',
  9001006: 'The resource is referenced cyclically.',
} as const;

export function resourceError(code: keyof typeof MESSAGES, hint: string): Error {
  return platformError(code, MESSAGES[code], { id: 'resource-missing', hint });
}
