import { createHash } from 'node:crypto';
import { realpathSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { projectOf } from '../../system/app-project.js';
import { Refusal } from '../refused-request.js';
import type { SentNode } from '../screen-protocol.js';
import type { Asset } from '../server/page-files.js';

const TYPES = new Map([
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.gif', 'image/gif'],
  ['.webp', 'image/webp'],
  ['.bmp', 'image/bmp'],
  ['.svg', 'image/svg+xml'],
]);

const IMAGE_ATTRIBUTES = ['src', 'alt', 'backgroundImage'];

/** The images that screens show. The page asks for one by an id from here, never by a path. */
export class Images {
  readonly #byId = new Map<string, { device: Device; path: string }>();

  /** The node, with an id in each image that may be served, and no path of this machine. */
  serveIn(device: Device, node: SentNode): SentNode {
    const serve = (value: unknown): unknown =>
      Array.isArray(value) ? value.map(serve) : this.#serve(device, value);
    const attributes = { ...node.attributes };
    for (const name of IMAGE_ATTRIBUTES) attributes[name] &&= serve(attributes[name]);
    const drawing = node.drawing?.map((call): typeof call =>
      call[0] === 'drawImage' ? [call[0], ...call.slice(1).map(serve)] : call,
    );
    return { ...node, attributes, drawing };
  }

  async read(id: string): Promise<Asset> {
    const image = this.#byId.get(id);
    // Again, as the file may have become a link since.
    const path = image && allowedPath(image.device, image.path);
    if (!path) throw new Refusal(404, 'No screen shows this image.');
    return { type: TYPES.get(extname(path).toLowerCase())!, body: await readFile(path) };
  }

  #serve(device: Device, value: unknown): unknown {
    // An ImageBitmap, which a canvas draws.
    if (isRecord(value) && 'src' in value) return this.#serve(device, value.src);
    if (typeof value === 'string' ? /^(data|https?):/.test(value) : !isRecord(value)) return value;
    const { image, file } = isRecord(value)
      ? value
      : { image: value, file: pathOf(device, String(value)) };
    const path = typeof file === 'string' && allowedPath(device, file);
    if (!path) return { image };
    const { mtimeMs, size } = statSync(path);
    const served = createHash('sha256')
      .update(`${path} ${mtimeMs} ${size}`)
      .digest('hex')
      .slice(0, 32);
    this.#byId.set(served, { device, path });
    return { image, served, isVector: extname(path).toLowerCase() === '.svg' };
  }
}

/** A relative path can only reach a resource of the main module. Any other is in the sandbox. */
function pathOf(device: Device, uri: string): string {
  const resource = /^[./]*(resources\/.*)/.exec(uri)?.[1];
  const sources = projectOf(device)?.mainModule.sourceFolder;
  if (resource && sources) return join(sources, resource);
  return device.sandbox.hostPath(device.bundleName, uri.replace(/^file:\/\/[^/]*/, ''));
}

/** Where links lead, if that is an image among the project's resources or in the app's sandbox. */
function allowedPath(device: Device, file: string): string | undefined {
  const project = projectOf(device);
  const folders = [
    device.sandbox.rootOf(device.bundleName),
    ...(project ? [join(project.root, 'AppScope', 'resources')] : []),
    ...(project?.modules ?? []).map(({ sourceFolder }) => join(sourceFolder, 'resources')),
  ];
  const path = realPath(file);
  if (!path || !TYPES.has(extname(path).toLowerCase())) return undefined;
  const holds = (folder: string | undefined): boolean =>
    folder !== undefined && path.startsWith(folder + sep);
  return folders.some((folder) => holds(realPath(folder))) && statSync(path).isFile()
    ? path
    : undefined;
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
