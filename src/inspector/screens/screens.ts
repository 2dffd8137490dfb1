import { randomUUID } from 'node:crypto';
import { Signal } from '../../base/signal.js';
import { nextTurn, setTimeout, steadyClock } from '../../base/time.js';
import type { AppRunner } from '../../emulator/app-runner.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import type { Emulator } from '../../emulator/emulator.js';
import { AbilityStack } from '../../system/ability/ability-stack.js';
import { projectOf } from '../../system/app-project.js';
import { ScreenChanges, screenSizeOf } from '../../system/arkui/display.js';
import { Appearance, DarkMode } from '../../system/resources/appearance.js';
import { nextStir } from '../next-stir.js';
import type { ScreenAction, ScreenPosition, ScreensUpdate } from '../screen-protocol.js';
import type { Images } from './images.js';
import { Inputs } from './inputs.js';
import { Mirror } from './mirror.js';

/** An answer with nothing new frees the connection of a page that has been hidden. */
const LONGEST_WAIT_MS = 15_000;
/** An app that redraws all the time gets at least this long between two updates. */
const FRAME_MS = 8;

interface Followed {
  readonly mirror: Mirror;
  isStale: boolean;
  failure?: string;
  continuable?: boolean;
  isDark?: boolean;
}

/** The screens of an emulator's devices, for the page. A tree is read only when a page asks. */
export class Screens {
  readonly inputs = new Inputs();
  readonly #run = randomUUID();
  readonly #followed = new Map<EmulatedDevice, Followed>();
  readonly #stirred = new Signal();
  readonly #stopListening: (() => void)[];
  #version = 1;
  #restUntil = 0;

  constructor(
    private readonly emulator: Emulator,
    private readonly apps: AppRunner,
    private readonly images: Images,
  ) {
    const lookAtAll = (): void => {
      for (const followed of this.#followed.values()) followed.isStale = true;
      this.#stirred.emit();
    };
    this.#stopListening = [
      apps.changed.listen(lookAtAll),
      emulator.host.events.listen(({ type }) => type === 'device' && lookAtAll()),
    ];
  }

  /** Resolves once there is something that a page at `position` lacks. */
  async next(position: ScreenPosition, signal: AbortSignal): Promise<ScreensUpdate> {
    const seen = position.run === this.#run ? position.version : 0;
    const deadline = steadyClock() + LONGEST_WAIT_MS;
    while (this.#refresh().version === seen && steadyClock() < deadline) {
      await nextStir(this.#stirred, signal, LONGEST_WAIT_MS);
      const rest = this.#restUntil - steadyClock();
      await (rest > 0 ? new Promise((resolve) => setTimeout(resolve, rest)) : nextTurn());
      signal.throwIfAborted();
    }
    const screens = [...this.#followed].map(
      ([device, { mirror, failure, continuable = false, isDark = false }]) => {
        const own = EmulatedDevice.unwrap(device);
        const { width, height } = screenSizeOf(own);
        const size = [width, height] as const;
        return {
          device: device.name,
          size,
          continuable,
          darkMode: own.kept(DarkMode).isOn,
          isDark,
          root: mirror.root,
          nodes: mirror.since(seen),
          failure,
        };
      },
    );
    return { position: { run: this.#run, version: this.#version }, screens };
  }

  async act(device: EmulatedDevice, action: Required<ScreenAction>): Promise<ScreenPosition> {
    if (action.action === 'dismissFailure') {
      this.apps.failures.delete(device);
      this.apps.changed.emit();
    } else
      void this.apps.perform(device, action.action, () => this.inputs.dispatch(device, action));
    // The handler has run, and in this turn the page follows.
    await nextTurn();
    return this.#refresh();
  }

  stop(): void {
    for (const stopListening of this.#stopListening) stopListening();
  }

  #refresh(): ScreenPosition {
    const version = this.#version + 1;
    for (const device of this.#followed.keys()) {
      if (!this.emulator.devices.includes(device) && this.#followed.delete(device))
        this.#version = version;
    }
    for (const device of this.emulator.devices) {
      const followed = this.#follow(device);
      if (!followed?.isStale) continue;
      followed.isStale = false;
      const tree = device.screen.tree();
      const failure = this.apps.failures.get(device);
      const isBlank = tree.children.length === 0;
      // The old picture stays through a restart, which would otherwise flash.
      const waits = isBlank && !failure && this.apps.starting.has(device);
      const differs = !waits && followed.mirror.take(isBlank ? undefined : tree, version);
      const own = EmulatedDevice.unwrap(device);
      const appearance = isBlank ? undefined : own.service(Appearance).choice;
      const isDark = waits ? followed.isDark : (appearance?.dark ?? own.kept(DarkMode).isOn);
      if (differs || failure !== followed.failure || isDark !== followed.isDark)
        this.#version = version;
      Object.assign(followed, { failure, isDark });
      if (!waits) followed.continuable = !isBlank && isContinuable(device);
    }
    if (this.#version === version) {
      this.#restUntil = steadyClock() + FRAME_MS;
      this.#stirred.emit();
    }
    return { run: this.#run, version: this.#version };
  }

  /** Only a project has pages. */
  #follow(device: EmulatedDevice): Followed | undefined {
    const own = EmulatedDevice.unwrap(device);
    if (this.#followed.has(device) || !projectOf(own)) return this.#followed.get(device);
    const mirror = new Mirror((node) => this.images.serveIn(own, node));
    // No failure is empty, so the first look finds a change.
    const followed: Followed = { mirror, isStale: true, failure: '' };
    this.#followed.set(device, followed);
    this.#stopListening.push(
      own.kept(ScreenChanges).listen(() => {
        followed.isStale = true;
        this.#stirred.emit();
      }),
    );
    return followed;
  }
}

function isContinuable(device: EmulatedDevice): boolean {
  return (
    EmulatedDevice.unwrap(device).service(AbilityStack).front?.declared.declaration?.continuable ===
    true
  );
}
