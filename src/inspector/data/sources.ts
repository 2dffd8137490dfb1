import { createHash } from 'node:crypto';
import { errorMessage } from '../../base/errors.js';
import { isString } from '../../base/guards.js';
import { quote } from '../../base/text.js';
import type { Browser, Copy } from '../../data/browsing.js';
import type { ChangeEvent } from '../../device/events.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import type { Emulator } from '../../emulator/emulator.js';
import type { CopyRef, Source } from '../protocol.js';
import { Refusal } from '../refused-request.js';

/** What the devices hold. The page names a source only by an id from here, never by a path. */
export class Sources {
  /** Counts what the apps and the page have written. */
  writes = 0;
  readonly #changes = new Map<string, number>();
  /** A restart breaks off the reads under way, and may leave no other trace. */
  #restarts = 0;

  constructor(
    private readonly emulator: Emulator,
    private readonly browsers: readonly Browser[],
  ) {}

  noteChange({ module, bundleName, storeId, origin }: ChangeEvent): void {
    if (origin === 'local') this.writes++;
    const key = changeKey(module, bundleName, storeId);
    this.#changes.set(key, (this.#changes.get(key) ?? 0) + 1);
  }

  noteRestart(): void {
    this.#restarts++;
  }

  /** The problems are by the device's uuid. */
  survey(): { sources: Source[]; problems: Map<string, string[]> } {
    const { located, problems } = this.#list();
    const sources = [...located].map(([id, copies]): Source => {
      const { identity, sync } = copies[0]!;
      const changes = this.#changes.get(
        changeKey(identity.module, identity.bundleName, identity.name),
      );
      return {
        id,
        perDevice: false,
        ...identity,
        syncs: sync !== undefined,
        copies: copies.map((copy) => ({
          device: copy.device.name,
          traits: copy.traits.filter(isString),
        })),
        revision: digestOf([
          changes,
          this.#restarts,
          copies.map((copy) => [copy.device.name, copy.traits, copy.silentState?.()]),
        ]),
      };
    });
    sources.sort((a, b) => a.module.localeCompare(b.module) || a.name.localeCompare(b.name));
    return { sources, problems };
  }

  copiesOf(id: string): Copy[] {
    const copies = this.#list().located.get(id);
    if (copies) return copies;
    throw new Refusal(404, 'No running device has this store any more.');
  }

  copyOf({ device, source }: CopyRef): Copy {
    const copy = this.copiesOf(source).find((each) => each.device.name === device);
    if (copy) return copy;
    throw new Refusal(404, `${quote(device)} does not have this store.`);
  }

  /** What one device's copy can do. */
  partOf<Part extends keyof Copy>(ref: CopyRef, part: Part): NonNullable<Copy[Part]> {
    const found = this.copyOf(ref)[part];
    if (!found) throw new Refusal(400, 'This kind of store cannot do that.');
    return found;
  }

  #list(): { located: Map<string, Copy[]>; problems: Map<string, string[]> } {
    const located = new Map<string, Copy[]>();
    const problems = new Map<string, string[]>();
    for (const device of this.emulator.devices.map((handle) => EmulatedDevice.unwrap(handle))) {
      const { uuid } = device.identity;
      // Asking a device that is switching off for a service would start that service again.
      if (!device.host.network.directory.presenceOf(uuid)?.running || device.stopped) continue;
      const own: string[] = [];
      problems.set(uuid, own);
      for (const browser of this.browsers) {
        try {
          for (const copy of browser.list(device, own)) {
            const id = digestOf(copy.identity);
            located.set(id, [...(located.get(id) ?? []), copy]);
          }
        } catch (error) {
          own.push(errorMessage(error));
        }
      }
    }
    return { located, problems };
  }
}

function changeKey(module: ChangeEvent['module'], bundleName: string, name: string): string {
  return `${module}/${bundleName}/${name}`;
}

function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
}
