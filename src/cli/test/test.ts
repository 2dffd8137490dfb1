import { writeFileAtomic } from '../../base/files.js';
import { quote } from '../../base/text.js';
import { clearTimeout, setTimeout } from '../../base/time.js';
import { Output } from '../../device/output.js';
import { shortPath } from '../../project/load-error.js';
import { Loader } from '../../loader/loader.js';
import { findHypium, isHypium } from '../../loader/resolve.js';
import { abilityContextOf } from '../../system/ability/context.js';
import { GLOBALS, registerStandInOn } from '../../system/stand-ins/registry.js';
import { exposeTestContext } from '../../system/test-kit/module.js';
import { addAppDevices, createAppEmulator, runSetup } from '../app-emulator.js';
import { describeError } from '../../loader/describe-error.js';
import type { AppFlags } from '../options.js';
import { drained, exit, interrupted, onStrayError } from '../process-events.js';
import { findTests } from './find-tests.js';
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
}

const LAST_TIMERS_MS = 1000;

/** `arkdata test`. */
export async function test(paths: readonly string[], flags: TestFlags): Promise<never> {
  const files = findTests(paths);
  const { results, status } = files[0] ? await runFiles(files, files[0], flags) : { results: [] };
  const failed = countOf(results, 'failed');
  const ranNothing = failed + countOf(results, 'passed') === 0;
  if (ranNothing) {
    const matching = flags.filter
      ? ` matching ${flags.filter.map((text) => quote(text)).join(' or ')}`
      : '';
    const where = paths.map((path) => quote(path, 400)).join(', ');
    process.stderr.write(`No tests found${matching} in ${where}.\n`);
  }
  printSummary(results);
  if (flags.junit) writeFileAtomic(flags.junit, junitReport(results));
  return exit(status ?? (ranNothing || failed > 0 ? 1 : 0));
}

type Outcome = Pick<HypiumRun, 'results'> & { readonly status?: number };

async function runFiles(
  files: readonly string[],
  first: string,
  flags: TestFlags,
): Promise<Outcome> {
  const emulator = await createAppEmulator(first, flags);
  const [device] = await addAppDevices(emulator, flags);
  device.service(Output).muted = !flags.logs;
  exposeTestContext(device);
  // Where the TestAbility of older projects leaves it.
  registerStandInOn(device, GLOBALS, { abilityContext: abilityContextOf(device) });
  await runSetup(device, flags).catch((cause: unknown) => {
    throw new Error(`The set-up failed. ${describeError(cause)}`, { cause });
  });

  const loader = device.service(Loader);
  const hypium = await loader.load(findHypium(first));
  const { timeout, filter } = flags;
  const run = new HypiumRun(hypium as unknown as HypiumModule, {
    timeout,
    filter,
    activity: device.host.activity,
  });
  const exports = { ...hypium, ...run.skipApi };
  loader.override((specifier) => (isHypium(specifier) ? exports : undefined));
  onStrayError((error) => run.noteStray(error));
  device.host.events.listen((event) => {
    if (event.type !== 'hint' || event.id !== 'listener-threw') return;
    // The emulator catches what a listener throws; the hint has its stack.
    const [summary] = event.message.split('\n');
    run.noteStray(Object.assign(new Error(summary), { stack: event.message }));
  });

  const status = await Promise.race([
    declareSuites(loader, files, run, timeout)
      .then(() => run.run())
      .then(lastTimers),
    drained(),
    interrupted(),
  ]);
  await emulator
    .close()
    .catch((error: unknown) => run.failOutsideCases('(closing the device)', error));
  run.conclude(
    status ? 'The run was interrupted.' : 'Hypium stopped before this case had finished.',
  );
  return { results: run.results, status: status ?? undefined };
}

/** Loads each file, and calls its default export unless another file imports that, as a list does. */
async function declareSuites(
  loader: Loader,
  files: readonly string[],
  run: HypiumRun,
  timeout: number,
): Promise<void> {
  const modules = await Promise.all(files.map((file) => loader.prepare(file).catch(() => [])));
  const listed = new Set(modules.flat().flatMap((module) => module.defaultImports()));
  for (const file of files) {
    const declare = async (): Promise<void> => {
      const { default: suite } = await loader.load(file);
      if (typeof suite === 'function' && !listed.has(file)) await (suite as () => unknown)();
    };
    await withinTime(declare(), timeout).catch((error: unknown) =>
      run.failOutsideCases(shortPath(file), error),
    );
  }
}

/** A timer that the last cases left may still hold an expectation. An interval would never end. */
function lastTimers(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, LAST_TIMERS_MS).unref());
}

function withinTime(loading: Promise<void>, milliseconds: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const late = new Error(
      `It was still loading after ${milliseconds} ms: a top-level await hangs.`,
    );
    const timer = setTimeout(() => reject(late), milliseconds);
    void loading.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
