import { clearTimeout, setTimeout } from '../../base/time.js';
import type { Device } from '../../device/device.js';
import { describeError } from '../../loader/describe-error.js';
import { Loader } from '../../loader/loader.js';
import { shortPath } from '../../project/load-error.js';
import { readSource } from '../../project/source.js';
import { AbilityStack } from '../../system/ability/ability-stack.js';
import type { HypiumRun } from './hypium-run.js';
import {
  offerTestContext,
  startBareHost,
  startTestHost,
  type TestHost,
  testHostsOf,
} from './test-abilities.js';

/** How long the calls that a TestAbility makes as it starts may keep the suites waiting. */
const START_UP = { stallMs: 1000, totalMs: 5000 };

/** Starts the test abilities, and has the chosen files declare their suites. */
export class SuiteDeclarer {
  readonly #loader: Loader;
  /** What a TestAbility gave Hypium to run, by the list that it imports. */
  readonly #handedOver = new Map<string, () => unknown>();

  constructor(
    private readonly device: Device,
    private readonly run: HypiumRun,
    private readonly timeout: number,
  ) {
    this.#loader = device.service(Loader);
    device.process.isHeld = true;
  }

  /** Loads each file, and calls its default export unless another file imports that, as a list does. */
  async declare(files: readonly string[]): Promise<void> {
    const { device, run } = this;
    const prepared = await Promise.all(
      files.map((file) => this.#loader.prepare(file).catch(() => [])),
    );
    const listed = new Set(prepared.flat().flatMap((module) => module.defaultImports()));
    const chosen = new Set(prepared.flat().map(({ file }) => file.path));
    const done = new Set<string>();
    const stopOffering = offerTestContext(device);
    for (const host of testHostsOf(device, files)) {
      // A TestAbility imports all suites, whichever were asked for.
      await run.asTestAbility(
        () => this.#start(host),
        (callers) => {
          if (!chosen.has(callers[0] ?? '')) return false;
          for (const file of callers) done.add(file);
          return true;
        },
      );
    }
    stopOffering();
    for (const file of files) {
      const declare = async (): Promise<void> => {
        const { default: own } = await this.#loader.load(file);
        if (typeof own !== 'function' || listed.has(file) || done.has(file)) return;
        await (this.#handedOver.get(file) ?? (own as () => unknown))();
      };
      await this.#withinTime(declare(), 'a top-level await hangs').catch((error: unknown) =>
        run.failOutsideCases(shortPath(file), error),
      );
    }
  }

  /** The suites may need nothing of their TestAbility, so one that fails stops nothing. */
  async #start(host: TestHost): Promise<void> {
    const { device } = this;
    try {
      await this.#withinTime(this.#startAndWait(host), 'it has not called Hypium.hypiumTest');
    } catch (error) {
      const hint = `The TestAbility did not start, so the suites run without it. ${describeError(error)}`;
      device.hints.report('test-ability-failed', hint);
      if (!device.service(AbilityStack).front) await startBareHost(device, host);
    }
  }

  async #startAndWait(host: TestHost): Promise<void> {
    const { device, run } = this;
    const { file } = host;
    const handedOver = run.nextHandOver();
    await startTestHost(device, host);
    if (file && /^[^/\n]*\bhypiumTest\(/m.test(readSource(file))) {
      const suites = await handedOver;
      const [ability] = await this.#loader.prepare(file);
      const lists = ability?.defaultImports().filter((path) => /\.test\.\w+$/.test(path)) ?? [];
      if (lists.length === 1) this.#handedOver.set(lists[0]!, suites);
    }
    await device.host.activity.idle(START_UP);
  }

  #withinTime(work: Promise<void>, why: string): Promise<void> {
    return new Promise((resolve, reject) => {
      const late = new Error(`It was still loading after ${this.timeout} ms: ${why}.`);
      const timer = setTimeout(() => reject(late), this.timeout);
      void work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
