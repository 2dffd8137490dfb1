// The user's own rule.
import { appFrames } from '../../base/call-site.js';
import { errorMessage } from '../../base/errors.js';
import { isRecord } from '../../base/guards.js';
import { printable } from '../../base/text.js';
import type { EmulatedDevice } from '../../emulator/emulated-device.js';
import type { Emulator } from '../../emulator/emulator.js';
import type { Step } from '../../scenario/step.js';
import { Crash } from '../crashes.js';
import type { Problem } from '../finding.js';
import type { Bench } from '../bench.js';
import type { Setting } from '../session.js';

/**
 * A rule of your own, which throws if it is broken. It gets the devices once the network has healed
 * and all is quiet: as a list, which also has each under its name.
 */
export type Check = (
  devices: EmulatedDevice[] & Record<string, EmulatedDevice>,
  emulator: Emulator,
) => unknown;

/** On devices of its own, as a rule may tap and write. */
export function runOwnCheck(
  bench: Bench,
  setting: Setting,
  steps: readonly Step[],
  quietMs: number,
  check: Check,
): Promise<Problem | undefined> {
  return bench.session(setting, async (session) => {
    try {
      for (const step of steps) await session.play(step);
      await session.heal(quietMs);
    } catch (error) {
      if (error instanceof Crash) return undefined;
      throw error;
    }
    const { emulator } = session;
    const named = emulator.devices.filter(({ name }) => !(name in []) && !/^\d+$/.test(name));
    try {
      await check(
        Object.assign(
          [...emulator.devices],
          Object.fromEntries(named.map((device) => [device.name, device])),
        ),
        emulator,
      );
      return undefined;
    } catch (error) {
      const location = appFrames(isRecord(error) && error.stack)[0]?.place;
      const message = printable(errorMessage(error)).slice(0, 1000);
      return {
        kind: 'check',
        cause: location ?? session.typed.pattern(message.split('\n')[0]!),
        came: `Your check threw: ${message}`,
        location,
        remedy: 'Replay the steps with --inspect to see the data behind it.',
      };
    }
  });
}
