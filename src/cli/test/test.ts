import { url as debuggerUrl } from 'node:inspector';
import { sep } from 'node:path';
import { writeFileAtomic } from '../../base/files.js';
import { quote } from '../../base/text.js';
import { setTimeout } from '../../base/time.js';
import { HostErrors } from '../../device/app-errors.js';
import type { Device } from '../../device/device.js';
import { Output } from '../../device/output.js';
import { Grants } from '../../device/permissions.js';
import { enterProjectOf } from '../../loader/enter-project.js';
import { Loader } from '../../loader/loader.js';
import { findHypium, isHypium } from '../../loader/resolve.js';
import { LoadError, shortPath } from '../../project/load-error.js';
import type { Project } from '../../project/project.js';
import { projectAround, readProject } from '../../project/read-project.js';
import { launchApp } from '../../system/ability/launch.js';
import { userAction } from '../../system/user-action.js';
import { projectOf } from '../../system/app-project.js';
import { setTestEmulator } from '../../test-emulator.js';
import { addAppDevices, createAppEmulator } from '../app-emulator.js';
import { runSetup } from '../../emulator/setup-files.js';
import type { AppFlags } from '../options.js';
import { drained, exit, interrupted, onStrayError } from '../process-events.js';
import { SuiteDeclarer } from './declare-suites.js';
import { findTests, testFoldersOf } from './find-tests.js';
import { HeldHints } from './held-hints.js';
import { HypiumRun } from './hypium-run.js';
import type { HypiumModule } from './hypium-types.js';
import { junitReport } from './junit.js';
import { printSummary } from './report.js';
import { countOf } from './result.js';

export interface TestFlags extends AppFlags {
  readonly filter?: readonly string[];
  readonly timeout: number;
  readonly junit?: string;
  readonly logs?: boolean;
  readonly strayErrors: 'fail' | 'warn';
  readonly coverage?: boolean;
}

const LAST_TIMERS_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** `arkdata test`. */
export async function test(named: readonly string[], given: TestFlags): Promise<never> {
  // A pause in the debugger must time nothing out.
  const flags = debuggerUrl() ? { ...given, timeout: LONGEST_TIMER_MS } : given;
  const whole = named.length === 0 ? readProject('.') : undefined;
  const paths = whole ? testFoldersOf(whole).map(shortPath) : named;
  const files = findTests(paths);
  const project = whole ?? projectHolding(files);
  const { results, status } = files[0] ? await runFiles(files, project, flags) : { results: [] };
  const failed = countOf(results, 'failed');
  const ranNothing = failed + countOf(results, 'passed') === 0;
  if (ranNothing) {
    const matching = flags.filter
      ? ` matching ${flags.filter.map((text) => quote(text)).join(' or ')}`
      : '';
    const where =
      paths.map((path) => quote(path, 400)).join(', ') || 'src/ohosTest or src/test of any module';
    process.stderr.write(`No tests found${matching} in ${where}.\n`);
  }
  printSummary(results);
  if (flags.junit) writeFileAtomic(flags.junit, junitReport(results));
  return exit(status ?? (ranNothing || failed > 0 ? 1 : 0));
}

type Outcome = Pick<HypiumRun, 'results'> & { readonly status?: number };

/** The project in which all of `files` lie. Loading them reports one that cannot be read. */
function projectHolding(files: readonly string[]): Project | undefined {
  try {
    const project = files[0] ? projectAround(files[0]) : undefined;
    const holdsAll = project && files.every((file) => file.startsWith(project.root + sep));
    return holdsAll ? readProject(project.root) : undefined;
  } catch (error) {
    if (error instanceof LoadError) return undefined;
    throw error;
  }
}

async function runFiles(
  files: readonly string[],
  project: Project | undefined,
  flags: TestFlags,
): Promise<Outcome> {
  const first = files[0]!;
  const coverage = flags.coverage ? new (await import('./coverage.js')).Coverage() : undefined;
  await coverage?.start();
  const emulator = await createAppEmulator(first, { ...flags, project: project?.root });
  setTestEmulator(emulator);
  const devices = await addAppDevices(emulator, flags);
  const [device, ...others] = devices;
  for (const each of devices) {
    each.service(Output).muted = !flags.logs;
    each.kept(Grants).presumesConsent = true;
  }
  await runSetup(device, flags.setup);

  const hints = new HeldHints();
  for (const each of devices) hints.holdOn(each);
  const run = await prepareHypium(device, first, flags, hints);
  const runAll = async (): Promise<void> => {
    await Promise.all(others.map((other) => launchBeside(other, run)));
    await new SuiteDeclarer(device, run, flags.timeout).declare(files);
    hints.release();
    await run.run();
    await lastTimers();
  };
  const status = await Promise.race([runAll(), drained(), interrupted()]);
  await emulator
    .close()
    .catch((error: unknown) => run.failOutsideCases('(closing the device)', error));
  hints.release();
  run.conclude(
    status ? 'The run was interrupted.' : 'Hypium stopped before this case had finished.',
  );
  await coverage?.report(projectOf(device), files);
  return { results: run.results, status: status ?? undefined };
}

/** Loads Hypium on `device`, and routes to it every error that it would not see by itself. */
async function prepareHypium(
  device: Device,
  testFile: string,
  flags: TestFlags,
  hints: HeldHints,
): Promise<HypiumRun> {
  const loader = device.service(Loader);
  enterProjectOf(device, testFile);
  const hypium = await loader.load(findHypium(testFile));
  const settings = { ...flags, hints, activity: device.host.activity };
  const run = new HypiumRun(hypium as unknown as HypiumModule, settings);
  const exports = { ...hypium, ...run.skipApi };
  loader.override((specifier) => (isHypium(specifier) ? exports : undefined));
  onStrayError((error) => run.noteStray(error));
  const errors = device.host.service(HostErrors);
  errors.isTakenOver = true;
  errors.thrown.listen(({ error, failsAction }) => failsAction || run.noteStray(error));
  return run;
}

/** The suites run on the first device. Each other one runs the app, for them to sync with. */
async function launchBeside(device: Device, run: HypiumRun): Promise<void> {
  if (!projectOf(device)?.mainModule.mainAbility) return;
  await userAction(device, 'launch', () => launchApp(device)).catch((error: unknown) =>
    run.failOutsideCases(`(launching the app on ${device.name})`, error),
  );
}

/** A timer that the last cases left may still hold an expectation. An interval would never end. */
function lastTimers(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, LAST_TIMERS_MS).unref());
}
