import { randomUUID } from 'node:crypto';
import { createWriteStream, mkdirSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { listFolder } from '../base/files.js';
import { makeTempFolder, type TempFolder } from '../base/temp-folder.js';
import { quote } from '../base/text.js';
import type { Device } from '../device/device.js';
import type { Host } from '../device/host.js';
import { PickPrompt, type PickRequest } from '../system/pickers/picks.js';
import type { OpenPicker, SavedFile } from './protocol.js';
import { Refusal } from './refused-request.js';
import type { Asset } from './server/page-files.js';

interface Waiting {
  readonly picker: OpenPicker;
  /** The start of the app that opened it. */
  readonly process: Device['process'];
  readonly files: string[];
  readonly answer: (paths: readonly string[]) => void;
}

/** Lets the page answer the apps' pickers: with uploads to open, and with downloads for what is saved. */
export class Pickers {
  readonly #waiting = new Map<string, Waiting>();
  /** By folder, the name of the device that saves there. */
  readonly #destinations = new Map<string, string>();
  /** By path. */
  readonly #ids = new Map<string, string>();
  readonly #dismissed = new Set<string>();
  readonly #prompt: PickPrompt;
  #temporary: TempFolder | undefined;

  constructor(
    host: Host,
    private readonly onChange: () => void,
  ) {
    this.#prompt = host.service(PickPrompt);
    this.#prompt.ask = this.#ask;
  }

  /** The oldest first. A picker closes with its app. */
  open(): OpenPicker[] {
    for (const [id, { process }] of this.#waiting) if (process.hasEnded) this.#waiting.delete(id);
    return [...this.#waiting.values()].map(({ picker }) => picker);
  }

  saved(): SavedFile[] {
    return [...this.#destinations].flatMap(([folder, device]) =>
      listFolder(folder).flatMap((name) => {
        const path = join(folder, name);
        const id = this.#ids.get(path) ?? randomUUID();
        this.#ids.set(path, id);
        return this.#dismissed.has(id) ? [] : { id, device, name, size: statSync(path).size };
      }),
    );
  }

  dismiss(id: string): void {
    this.#dismissed.add(id);
    this.onChange();
  }

  async download(id: string): Promise<Asset> {
    const [path] = [...this.#ids].find(([, known]) => known === id) ?? [];
    if (!path) throw new Refusal(404, 'No app has saved this file.');
    const headers = { 'content-disposition': 'attachment' };
    return { type: 'application/octet-stream', body: await readFile(path), headers };
  }

  async upload(id: string, name: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    const { files } = this.#find(id);
    if (/[\\/\0]|^\.*$/.test(name)) throw new Refusal(400, `${quote(name)} is no name of a file.`);
    // Two files may have one name, which the app gets to see.
    const path = join(this.#newFolder(), name);
    await pipeline(content, createWriteStream(path));
    files.push(path);
  }

  answer(id: string, accept: boolean): void {
    if (!accept && !this.#waiting.has(id)) return;
    const { picker, files, answer } = this.#find(id);
    this.#waiting.delete(id);
    if (accept && picker.action === 'save') {
      const folder = this.#newFolder();
      this.#destinations.set(folder, picker.device);
      answer([folder]);
    } else answer(accept ? files : []);
    this.onChange();
  }

  stop(): void {
    if (this.#prompt.ask === this.#ask) this.#prompt.ask = undefined;
    for (const { id } of this.open()) this.answer(id, false);
    this.#temporary?.remove();
  }

  readonly #ask = (device: Device, request: PickRequest): Promise<readonly string[]> =>
    new Promise((answer) => {
      const picker = { ...request, id: randomUUID(), device: device.name };
      this.#waiting.set(picker.id, { picker, process: device.process, files: [], answer });
      this.onChange();
    });

  #find(id: string): Waiting {
    const waiting = this.#waiting.get(id);
    if (waiting && !waiting.process.hasEnded) return waiting;
    throw new Refusal(404, 'This picker has closed.');
  }

  #newFolder(): string {
    this.#temporary ??= makeTempFolder('arkdata-picked-');
    const folder = join(this.#temporary.path, randomUUID());
    mkdirSync(folder);
    return folder;
  }
}
