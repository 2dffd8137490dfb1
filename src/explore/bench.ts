import { createEmulator } from '../create-emulator.js';
import { Output } from '../device/output.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { Pulse } from './processes/pulse.js';
import { Session, type Setting } from './session.js';

/** What lasts for all the sessions of one task. */
export class Bench {
  /** Every step played, in comparisons too. */
  steps = 0;

  constructor(readonly pulse = new Pulse()) {}

  /** Runs `use` on devices that have just been launched. */
  async session<T>(setting: Setting, use: (session: Session) => Promise<T>): Promise<T> {
    this.pulse.begin(setting);
    const emulator = await startDevices(setting);
    try {
      const session = new Session(this, setting, emulator);
      await session.launch();
      return await use(session);
    } finally {
      await emulator.close().catch(() => undefined);
    }
  }
}

/** The emulator of a scenario, with no app launched yet. */
export async function startDevices(
  setting: Setting,
  hints: 'warn' | 'silent' = 'silent',
): Promise<Emulator> {
  const { project, older, seed, now, behaviour, language } = setting;
  const emulator = await createEmulator({
    ...{ project, seed, behaviour, language, hints, simulate: true },
    now: now === undefined ? undefined : Date.parse(now),
  });
  for (const { name, type, older: isOlder } of setting.devices) {
    const device = await emulator.addDevice({ name, type, project: isOlder ? older : undefined });
    if (hints === 'silent') EmulatedDevice.unwrap(device).service(Output).muted = true;
  }
  return emulator;
}
