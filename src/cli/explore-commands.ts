// Declares `explore` and `replay`.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ExploreFlags } from './explore.js';
import {
  appOptions,
  inspectOption,
  nonEmpty,
  portOption,
  repeated,
  wholeNumber,
} from './options.js';
import type { ReplayFlags } from './replay.js';

const PROJECT = 'the folder of a project (default: the one around the working folder)';

function seconds(value: string): number {
  if (/^\d+(\.\d+)?$/.test(value) && Number(value) > 0) return Number(value);
  throw new InvalidArgumentError('It must be a number of seconds, above 0.');
}

/** Status 1 means a finding here, so a bad command line must have another. */
function declare(program: Command, name: string): Command {
  const command = program
    .command(name)
    .showHelpAfterError(`See "arkdata ${name} --help".`)
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .option(
      '--check <file>',
      'a module whose default export gets the settled devices, and throws if they are wrong',
      nonEmpty,
    );
  // With no default, so that a scenario's own setting holds.
  const shared = appOptions().filter(({ long }) => /^--(behaviour|language|setup)$/.test(long!));
  for (const option of shared) command.addOption(option.default(undefined));
  return command;
}

export function declareExploreCommands(program: Command): void {
  const count = wholeNumber(1, Number.MAX_SAFE_INTEGER);
  declare(program, 'explore')
    .description('search an app for sync bugs, on simulated devices')
    .argument('[project]', PROJECT)
    .option('--device <name>', 'a device; repeat for more (default: phone and tablet)', repeated)
    .option('--seed <n>', 'two seeds share no run (default: 1)', wholeNumber(0, 2 ** 26 - 1))
    .option('--runs <n>', 'how many runs to make', count)
    .option('--time <seconds>', 'how long to search (default: 30, unless --runs is given)', seconds)
    .option(
      '--jobs <n>',
      'how many processes to use (default: one for each core)',
      wholeNumber(1, 256),
    )
    .option('--from <scenario>', 'start every run with these steps, such as a log-in', nonEmpty)
    .option(
      '--older <project>',
      'run this earlier version on the last device, then update it',
      nonEmpty,
    )
    .option(
      '--out <dir>',
      'where the scenarios of findings go (default: arkdata-findings)',
      nonEmpty,
    )
    .option('--json', 'print the report as JSON')
    .addOption(new Option('--junit <file>', 'also write a JUnit XML report').argParser(nonEmpty))
    .action(async (project: string | undefined, flags: ExploreFlags) =>
      (await import('./explore.js')).explore(project, flags),
    );

  declare(program, 'replay')
    .description('play a scenario, and see whether its finding recurs')
    .argument('<scenario>', 'its JSON file')
    .argument('[project]', PROJECT)
    .addOption(inspectOption())
    .addOption(portOption().implies({ inspect: true }))
    .action(async (file: string, project: string | undefined, flags: ReplayFlags) =>
      (await import('./replay.js')).replay(file, project, flags),
    );
}
