// What devices say about their distributed files.
import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import type { Device } from '../../../device/device.js';
import { askInParts } from '../../../device/long-requests.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import { Label } from '../labels.js';
import { isDistributed } from '../places.js';
import { Content, Transfers } from './transfers.js';

/** How many bytes may be on their way to a peer inside messages. It fetches the rest. */
const MAX_ENCLOSED_BYTES = 4 * 1024 * 1024;

const Path = v.pipe(v.string(), v.check(isDistributed));

/**
 * Enclosed `bytes` arrive before whatever the app sends next, such as a record that names the
 * file. So the other app can open it at once, as on a device.
 */
const Packed = v.object({ ...Content.entries, bytes: v.optional(v.string()) });
export type Packed = v.InferOutput<typeof Packed>;

const Entry = v.object({
  path: Path,
  isFolder: v.boolean(),
  size: v.number(),
  /** In seconds. */
  mtime: v.number(),
  /** The stamp of its last change, if the owner knows one. */
  version: v.optional(v.number()),
  label: v.optional(Label),
  /** Absent for a folder, and where the label is too high for the receiver. */
  content: v.optional(Packed),
});
export type Entry = v.InferOutput<typeof Entry>;

/** What a device did to a path of another. */
export const Edit = v.object({
  path: Path,
  becomes: v.picklist(['file', 'folder', 'nothing']),
  stamp: v.number(),
  /** The hash of the bytes that the editor started from. */
  base: v.optional(v.string()),
  /** Their version, because later changes can bring the same bytes back. */
  version: v.optional(v.number()),
  label: v.optional(Label),
  /** The owner keeps its bytes, whichever they are by now. */
  isOnlyLabel: v.optional(v.boolean()),
});
export type Edit = v.InferOutput<typeof Edit>;

export const FileRequest = v.variant('kind', [
  // The sender's app has called connectDfs, or disconnectDfs.
  v.object({ kind: v.literal('connect'), on: v.boolean() }),
  // All that the sender has at `path` and below it.
  v.object({ kind: v.literal('list'), path: Path, entries: v.array(Entry) }),
  // Asks for a `list`.
  v.object({ kind: v.literal('look'), path: Path }),
  // Answered with an `EditOutcome`.
  v.object({ kind: v.literal('edit'), edit: Edit, content: v.optional(Packed) }),
]);
export type FileRequest = v.InferOutput<typeof FileRequest>;

/** `again` if the editor's bytes changed while they were being fetched. */
export type EditOutcome = 'done' | 'overtaken' | 'again';

/** Sends one device's requests. */
export class Courier {
  /** By peer uuid. */
  readonly #enclosed = new Map<string, number>();

  constructor(private readonly device: Device) {}

  async send(
    { peer }: Session,
    compose: (pack: (hostPath: string) => Packed) => FileRequest,
  ): Promise<unknown> {
    const { device } = this;
    const enclosed = (): number => this.#enclosed.get(peer.uuid) ?? 0;
    let own = 0;
    const request = compose((hostPath) => {
      const content = device.service(Transfers).offer(hostPath);
      if (enclosed() + own + content.size > MAX_ENCLOSED_BYTES) return content;
      own += content.size;
      return { ...content, bytes: readFileSync(hostPath, 'base64') };
    });
    this.#enclosed.set(peer.uuid, enclosed() + own);
    const { bundleName } = device;
    return askInParts(device, peer.networkId, 'files', { ...request, bundleName }).finally(() =>
      this.#enclosed.set(peer.uuid, enclosed() - own),
    );
  }
}

/** Puts enclosed bytes into the cache. */
export function unpack(transfers: Transfers, { bytes, ...content }: Packed): Content {
  if (bytes !== undefined) transfers.put(content, Buffer.from(bytes, 'base64'));
  return content;
}
