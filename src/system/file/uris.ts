import { unescape } from 'node:querystring';
import type { Device } from '../../device/device.js';

const MEDIA = '/storage/media';

/** Where the app finds the photos that the user has picked. */
export const PHOTOS = `${MEDIA}/Photo`;

/** Its authority says whose file it is: the media library's, the user's or the app's. */
export function uriOf(device: Device, path: string): string {
  const encoded = path.toWellFormed().split('/').map(encodeURIComponent).join('/');
  if (path.startsWith(`${MEDIA}/`)) return `file://media${encoded.slice(MEDIA.length)}`;
  return `file://${path.startsWith('/storage/') ? 'docs' : device.bundleName}${encoded}`;
}

/** The path that a `file://` URI stands for. Anything else is given back. */
export function pathOfUri<T>(device: Device, given: T): T | string {
  const [, owner, path] =
    (typeof given === 'string' && /^file:\/\/([^/]*)(\/[^?]*)/.exec(given)) || [];
  if (path === undefined || !['', 'media', 'docs', device.bundleName].includes(owner!))
    return given;
  return (owner === 'media' ? MEDIA : '') + unescape(path);
}
