import { platformError } from '../../platform/platform-error.js';

const FAILURES = {
  protocol: [2300001, 'Unsupported protocol'],
  url: [2300003, 'Invalid URL format or missing URL'],
  host: [2300006, 'Failed to resolve the host name'],
  connect: [2300007, 'Failed to connect to the server'],
  dropped: [2300023, 'Failed to write the received data to the disk or application'],
  file: [2300026, 'Failed to open or read local data from the file or application'],
  timeout: [2300028, 'Operation timeout'],
  receive: [2300056, 'Failed to receive data from the peer'],
  other: [2300999, 'Internal error'],
} as const;

/** A hint names the server at most: a path or a query may hold a secret. */
export function httpError(kind: keyof typeof FAILURES, hint: string): Error {
  const [code, message] = FAILURES[kind];
  return platformError(code, message, { id: 'http-failed', hint });
}
