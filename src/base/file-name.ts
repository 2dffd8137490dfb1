import { createHash } from 'node:crypto';

const WINDOWS_RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/;
const PLAIN = /^[a-z0-9_]([a-z0-9_.-]{0,62}[a-z0-9_-])?$/;

/**
 * One path segment that stands for `name` and for no other name, also where the file system
 * ignores case. Plain lower-case names stay as they are; others get a digest after a `~`.
 * Part of the stored format: the result for a name must never change.
 */
export function fileNameFor(name: string): string {
  if (PLAIN.test(name) && !WINDOWS_RESERVED.test(name)) return name;
  const readable = name.replace(/[^A-Za-z0-9_-]/g, '_').slice(0, 40);
  const digest = createHash('sha256').update(name, 'utf16le').digest('hex').slice(0, 16);
  return `${readable}~${digest}`;
}
