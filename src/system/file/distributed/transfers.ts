// How a file's bytes cross a link, for distributed files and for the assets of data objects.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import * as v from 'valibot';
import { removePath, renamePath } from '../../../base/files.js';
import { markSeen } from '../../../base/transient.js';
import { Turns } from '../../../base/turns.js';
import { askPeer } from '../../../device/ask-peer.js';
import type { Device, Stoppable } from '../../../device/device.js';
import { malformedMessage, type PeerService } from '../../../device/peer-services.js';
import type { PeerInfo } from '../../../network/link.js';
import { OpenFiles } from '../open-files.js';

const PART_BYTES = 256 * 1024;

const Hash = v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/));
const Size = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const PartRequest = v.object({ hash: Hash, offset: Size });

/** Names the bytes that a file held at one moment. Only a peer that was given it can fetch them. */
export const Content = v.object({ hash: Hash, size: Size });
export type Content = v.InferOutput<typeof Content>;

export function contentOf(hostPath: string): Content {
  const hash = createHash('sha256');
  let size = 0;
  for (let part; (part = readPart(hostPath, size)).length > 0; size += part.length) {
    hash.update(part);
  }
  return { hash: hash.digest('hex'), size };
}

/** Answers with a part in base64, which is empty if the bytes are no longer to be had. */
export const serveParts: PeerService = (device, _peer, request) => {
  if (!v.is(PartRequest, request)) throw malformedMessage();
  const hostPath = device.service(Transfers).offeredAs(request.hash);
  return hostPath ? readPart(hostPath, request.offset).toString('base64') : '';
};

/** What a device offers its peers, and its cache of what it has fetched from them. */
export class Transfers implements Stoppable {
  readonly #folder: string;
  /** Hashes by host path. */
  readonly #offered = new Map<string, string>();
  readonly #holders = new Map<string, number>();
  /** By peer uuid. One file at a time, so that memory holds one part for each link. */
  readonly #queues = new Map<string, Turns>();
  #stopped = false;

  constructor(private readonly device: Device) {
    this.#folder = join(device.unseenFolder, 'received-files');
    removePath(this.#folder);
  }

  offer(hostPath: string): Content {
    const content = contentOf(hostPath);
    this.#offered.set(hostPath, content.hash);
    return content;
  }

  isOffered(hostPath: string, { hash }: Content): boolean {
    return this.#offered.get(hostPath) === hash;
  }

  offeredAs(hash: string): string | undefined {
    for (const [hostPath, offered] of this.#offered) {
      if (offered !== hash) continue;
      if (fs.statSync(hostPath, { throwIfNoEntry: false })?.isFile()) return hostPath;
      this.#offered.delete(hostPath);
    }
    return undefined;
  }

  /** Where the bytes lie once they have arrived. Nobody may change that file. */
  pathOf({ hash }: Content): string {
    return join(markSeen(this.#folder), hash);
  }

  has(content: Content): boolean {
    return fs.existsSync(this.pathOf(content));
  }

  /** Keeps the bytes in the cache until the returned function is called. */
  hold(content: Content): () => void {
    const count = (step: number): number => {
      const holders = (this.#holders.get(content.hash) ?? 0) + step;
      this.#holders.set(content.hash, holders);
      return holders;
    };
    count(1);
    return () => {
      if (this.#stopped || count(-1) > 0) return;
      this.#holders.delete(content.hash);
      const path = this.pathOf(content);
      if (!this.device.service(OpenFiles).holds(path)) removePath(path);
    };
  }

  /** Takes bytes that came along with their description. */
  put(content: Content, bytes: Buffer): void {
    if (this.has(content)) return;
    fs.mkdirSync(this.#folder, { recursive: true });
    fs.writeFileSync(this.pathOf(content), bytes);
  }

  /**
   * Brings held bytes into the cache. False if the peer's file has changed since it was offered.
   * Rejects if the link breaks, and the next try goes on from there.
   */
  fetch(peer: PeerInfo, content: Content): Promise<boolean> {
    const queue = this.#queues.get(peer.uuid) ?? new Turns();
    this.#queues.set(peer.uuid, queue);
    const end = this.device.host.activity.begin(
      this.device.name,
      `fetching a file from ${peer.name}`,
    );
    return queue.run(() => this.#download(peer, content)).finally(end);
  }

  /** Makes the app's own file at `hostPath` hold bytes that have arrived. */
  install(content: Content, hostPath: string): void {
    const source = this.pathOf(content);
    fs.mkdirSync(dirname(hostPath), { recursive: true });
    if (this.device.service(OpenFiles).holds(hostPath)) return fs.copyFileSync(source, hostPath);
    fs.copyFileSync(source, `${source}.copy`);
    renamePath(`${source}.copy`, hostPath);
  }

  stop(): void {
    this.#stopped = true;
    removePath(this.#folder);
  }

  async #download({ networkId }: PeerInfo, content: Content): Promise<boolean> {
    const { hash, size } = content;
    const partial = `${this.pathOf(content)}.part`;
    const received = (): number => fs.statSync(partial, { throwIfNoEntry: false })?.size ?? 0;
    const isWanted = (): boolean => !this.#stopped && this.#holders.has(hash) && !this.has(content);
    const twin = isWanted() && this.offeredAs(hash);
    if (twin && contentOf(twin).hash === hash) {
      fs.mkdirSync(this.#folder, { recursive: true });
      fs.copyFileSync(twin, this.pathOf(content));
    }
    while (isWanted()) {
      const offset = received();
      const part = await askPeer(this.device, networkId, 'file-parts', { hash, offset });
      if (typeof part !== 'string') throw malformedMessage();
      // Another peer may have been quicker with the same bytes.
      if (!isWanted() || received() !== offset) continue;
      fs.mkdirSync(this.#folder, { recursive: true });
      fs.appendFileSync(partial, part, 'base64');
      if (part !== '' && received() < size) continue;
      if (contentOf(partial).hash !== hash) break;
      renamePath(partial, this.pathOf(content));
    }
    if (this.#stopped) return false;
    removePath(partial);
    return this.has(content);
  }
}

function readPart(hostPath: string, offset: number): Buffer {
  const descriptor = fs.openSync(hostPath, 'r');
  try {
    const left = Math.max(fs.fstatSync(descriptor).size - offset, 0);
    const part = Buffer.allocUnsafe(Math.min(left, PART_BYTES));
    return part.subarray(0, fs.readSync(descriptor, part, 0, part.length, offset));
  } finally {
    fs.closeSync(descriptor);
  }
}
