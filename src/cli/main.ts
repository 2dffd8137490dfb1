#!/usr/bin/env node
// Declares the commands. Each one's code is in a file of its own, loaded only when it is chosen.
import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { errorCode, errorMessage } from '../base/errors.js';
import { packagePath } from '../base/package-root.js';
import { printable } from '../base/text.js';
import type { DoFlags } from './do.js';
import type { DumpFlags } from './dump.js';
import { declareExploreCommands } from './explore-commands.js';
import type { InspectFlags } from './inspect.js';
import { networkOptions } from './network-options.js';
import {
  appOptions,
  dataDirOption,
  inspectOption,
  nonEmpty,
  portOption,
  repeated,
  watchOption,
  wholeNumber,
} from './options.js';
import { exit } from './process-events.js';
import type { RunFlags } from './run.js';
import type { TestFlags } from './test/test.js';

const manifest = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
  version: string;
};

const program = new Command('arkdata')
  .description('Run HarmonyOS ArkData code on simulated devices.')
  .version(manifest.version);

function appCommand(name: string, more: readonly Option[] = []): Command {
  const command = program.command(name).showHelpAfterError(`See "arkdata ${name} --help".`);
  for (const option of [...appOptions(), ...more]) command.addOption(option);
  return command;
}

appCommand('run', networkOptions())
  .description('run a DevEco project, or one file, on one device or several')
  .argument(
    '[path]',
    'the folder of a project (default: the one around the working folder), or an .ets, .ts or .js file',
  )
  .option('--ability <name>', "the project's ability to launch (default: its main one)", nonEmpty)
  .option('--internet', "let the app's HTTP requests leave this machine")
  .addOption(dataDirOption())
  .addOption(inspectOption().implies({ keepRunning: true }))
  .addOption(portOption().implies({ inspect: true, keepRunning: true }))
  .addOption(watchOption())
  .action(async (path: string | undefined, flags: RunFlags) =>
    (await import('./run.js')).run(path, flags),
  );

appCommand('test')
  .description('run Hypium suites on a device')
  .argument(
    '[paths...]',
    "test files, folders, or a List.test file (default: the project's test folders)",
  )
  .option(
    '--filter <text>',
    'run only cases with this in their full name; repeat for more',
    repeated,
  )
  .option(
    '--timeout <ms>',
    'the time limit of each case and hook',
    wholeNumber(1, 2 ** 31 - 1),
    5000,
  )
  .addOption(
    new Option('--stray-errors <mode>', 'what an error does that no case caught, or that came late')
      .choices(['fail', 'warn'])
      .default('fail'),
  )
  .option('--coverage', "print the app's line coverage, and write coverage/lcov.info")
  .option('--junit <file>', 'also write a JUnit XML report', nonEmpty)
  .option('--logs', "show the app's console and hilog output")
  .addOption(dataDirOption('a temporary folder'))
  .addOption(watchOption())
  .action(async (paths: string[], flags: TestFlags & { watch?: boolean }) =>
    flags.watch
      ? (await import('./watch-command.js')).watchCommand(paths, flags)
      : (await import('./test/test.js')).test(paths, flags),
  );

declareExploreCommands(program);

program
  .command('do')
  .description('do one step on the app that "arkdata run --inspect" runs, and print the screens')
  .argument('<device>')
  .argument(
    '<verb>',
    'look, tap, type, submit, longPress, swipe, back, expect, offline, online, restart, wait and others',
  )
  .argument('[target]', 'a text, else a placeholder, an id, an image or a component')
  .argument('[text]', 'what to type, or the direction of a swipe')
  .option('--beside <text>', 'take the match in the same row as this text')
  .option('--index <n>', 'take this match, counted from 0', wholeNumber(0, 1_000_000))
  .option('--absent', 'for expect: the target must not show')
  .addOption(dataDirOption())
  .action(
    async (
      device: string,
      verb: string,
      target: string | undefined,
      text: string | undefined,
      flags: DoFlags,
    ) => (await import('./do.js')).doStep({ device, verb, target, text }, flags),
  );

program
  .command('init')
  .description('make a small two-device project with tests, or add what a DevEco project lacks')
  .action(async () => (await import('./init/init.js')).init());

program
  .command('demo')
  .description('watch two devices sync, go apart, edit the same note and meet again')
  .addOption(inspectOption())
  .addOption(portOption().implies({ inspect: true }))
  .action(async ({ inspect, port }: { inspect?: boolean; port?: number }) =>
    inspect ? (await import('./demo-app.js')).demoApp(port) : (await import('./demo.js')).demo(),
  );

program
  .command('inspect')
  .description("show a data folder's devices and stores in a browser")
  .addOption(dataDirOption())
  .addOption(portOption())
  .action(async (flags: InspectFlags) => (await import('./inspect.js')).inspect(flags));

program
  .command('dump')
  .description('print all that every device has stored, as JSON')
  .option('--decrypt', 'print encrypted stores as plain text; needed if there are any')
  .addOption(dataDirOption())
  .action(async (flags: DumpFlags) => (await import('./dump.js')).dump(flags));

program
  .command('import')
  .description('add the content of a dump to a data folder; a bad file changes nothing')
  .argument('<file>', 'JSON as "arkdata dump" prints it')
  .addOption(dataDirOption())
  .action(async (file: string, flags: DumpFlags) =>
    (await import('./dump.js')).importFile(file, flags),
  );

// A reader that has seen enough, such as `head`, or a terminal that has closed, is no reason to
// stop half-way through a write.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (errorCode(error) === 'EPIPE' || stream.isTTY) return;
    if (stream === process.stdout)
      process.stderr.write(`arkdata: The output is incomplete: ${errorMessage(error)}\n`);
    process.exit(1);
  });
}

program.parseAsync().catch((error: unknown) => {
  process.stderr.write(`arkdata: ${printable(errorMessage(error))}\n`);
  return exit(1);
});
