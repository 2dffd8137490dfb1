// Options that several commands share.
import { InvalidArgumentError, Option } from 'commander';
import { type Behaviour, BEHAVIOURS } from '../device/behaviour.js';
import { HINT_MODES, type HintMode } from '../device/hints/hints.js';
import { DEFAULT_BUNDLE_NAME } from '../device/host.js';
import { type Unemulated, UNEMULATED_MODES } from '../system/app-project.js';

/** The parsed values of `appOptions` and `dataDirOption`. */
export interface AppFlags {
  readonly dataDir?: string;
  readonly device?: readonly string[];
  readonly bundle?: string;
  readonly unemulated?: Unemulated;
  readonly language?: string;
  readonly dataGroup?: readonly string[];
  readonly behaviour: Behaviour;
  readonly hints: HintMode;
  readonly internet?: boolean;
  readonly setup?: readonly string[];
}

export function nonEmpty(value: string): string {
  if (value === '') throw new InvalidArgumentError('It must not be empty.');
  return value;
}

/** Parses an option that may be given several times. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, nonEmpty(value)];
}

export function wholeNumber(min: number, max: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

export function dataDirOption(byDefault = '$ARKDATA_DIR, or .arkdata'): Option {
  const description = `where devices keep their data (default: ${byDefault})`;
  return new Option('--data-dir <dir>', description).argParser(nonEmpty);
}

export function inspectOption(): Option {
  return new Option('--inspect', 'show the devices in a browser, and stay until Ctrl-C');
}

export function portOption(): Option {
  const description =
    "the inspector's port, on loopback (default: the last one used, or a free one)";
  return new Option('--port <port>', description).argParser(wholeNumber(0, 65535));
}

export function watchOption(): Option {
  return new Option('--watch', 'start again whenever a file is saved');
}

/** The options of every command that runs app code. */
export function appOptions(): Option[] {
  return [
    new Option(
      '--device <name>',
      'a device to run the app on; repeat for more (default: phone)',
    ).argParser(repeated),
    new Option(
      '--bundle <name>',
      `the app's bundle name (default: as in AppScope/app.json5, or ${DEFAULT_BUNDLE_NAME})`,
    ).argParser(nonEmpty),
    new Option('--behaviour <which>', 'follow the guides, or do as current devices do')
      .choices(BEHAVIOURS)
      .default('documented'),
    new Option(
      '--unemulated <mode>',
      'what a call that is not emulated does (default: skip inside a project, throw outside one)',
    ).choices(UNEMULATED_MODES),
    new Option('--language <tag>', "the devices' language, such as zh-CN (default: en-US)"),
    new Option('--data-group <id>', 'a data group that the app has; repeat for more').argParser(
      repeated,
    ),
    new Option('--hints <mode>', 'what to do with warnings').choices(HINT_MODES).default('warn'),
    new Option(
      '--setup <file>',
      'a file to run first, to register stand-ins; repeat for more',
    ).argParser(repeated),
  ];
}
