// `arkdata replay --inspect`.
import { basename } from 'node:path';
import { setImmediate } from '../base/time.js';
import { HostErrors } from '../device/app-errors.js';
import { AppRunner } from '../emulator/app-runner.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { runSetup } from '../emulator/setup-files.js';
import { startDevices } from '../explore/bench.js';
import { type ReplayOptions, settingOf } from '../explore/options.js';
import { QUIET_MS } from '../explore/session.js';
import { startInspector } from '../inspector/inspector.js';
import type { Verdict } from '../inspector/scenario-protocol.js';
import { Desk } from '../inspector/scenarios/desk.js';
import { Replay } from '../inspector/scenarios/replay.js';
import { newAddress } from '../inspector/server/kept-address.js';
import { Player } from '../scenario/player.js';
import type { Scenario } from '../scenario/scenario.js';
import type { Step } from '../scenario/step.js';
import { announceInspector } from './inspect.js';
import { verdictOn } from './page-explorer.js';
import { interrupted, onStrayError } from './process-events.js';
import { watchForLoops } from './watchdog.js';

/** Resolves to the exit status. */
export async function replayInspected(
  file: string,
  scenario: Scenario,
  options: ReplayOptions,
  port: number | undefined,
): Promise<number> {
  const { setting } = settingOf(scenario, options);
  if (setting.timeZone) process.env.TZ = setting.timeZone;
  if (setting.setup?.length) {
    // It stays open, for what the files have registered may go on using it.
    const { devices } = await startDevices(setting);
    await runSetup(EmulatedDevice.unwrap(devices[0]!), setting.setup);
  }
  const interruption = interrupted();
  // The inspector that has started this one for a finding has ended.
  if (process.connected) process.once('disconnect', () => process.exit());
  const script = { name: basename(file), scenario, closing: closingSteps(scenario) };
  const judge = (): Promise<Verdict> => verdictOn(scenario, options);
  const address = newAddress();
  let emulator: Emulator | undefined;
  watchForLoops(() => emulator);
  onStrayError((error, kind) => emulator && AppRunner.of(emulator).failStray(error, kind));

  for (let isFirst = true; ; isFirst = false) {
    emulator = await startDevices(setting, 'warn');
    emulator.host.service(HostErrors).isTakenOver = true;
    const desk = emulator.host.service(Desk);
    const player = new Player(emulator, setting.project);
    const startedAgain = new Promise<void>((resolve) => {
      // In a later turn, so that the page gets its answer first.
      const again = (): void => void setImmediate(resolve);
      desk.replay = new Replay({ ...script, judge, again }, player, desk.touch);
    });
    const inspector = await startInspector(emulator, { port }, address);
    port = Number(new URL(inspector.url).port);
    if (isFirst) announceInspector(inspector.url);
    if (isFirst) process.send?.(inspector.url);
    void desk.replay?.launch();
    const status = await Promise.race([interruption, startedAgain]);
    await inspector.close();
    await emulator.close().catch(() => undefined);
    if (typeof status === 'number') return status;
  }
}

/** Most findings show only once the faults have ended, and some only after a kill or an update. */
function closingSteps({ finding, steps, devices }: Scenario): Step[] {
  if (!finding || finding.kind === 'crash') return [];
  const last = (verbs: RegExp, name?: string): string | undefined =>
    steps.findLast((step) => verbs.test(step.do) && (!('device' in step) || step.device === name))
      ?.do;
  const closing: Step[] = last(/^(partition|heal)$/) === 'partition' ? [{ do: 'heal' }] : [];
  for (const { name: device } of devices) {
    if (last(/line$/, device) === 'offline') closing.push({ do: 'online', device });
    if (last(/^(kill|launch|restart|install)$/, device) === 'kill')
      closing.push({ do: 'launch', device });
  }
  closing.push({ do: 'wait', ms: QUIET_MS.patient });
  for (const { name: device, older } of devices) {
    if (/^(not-saved|stale-screen)$/.test(finding.kind)) closing.push({ do: 'restart', device });
    if (older && finding.kind === 'versions-differ') closing.push({ do: 'install', device });
  }
  return closing;
}
