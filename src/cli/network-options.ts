import { InvalidArgumentError, Option } from 'commander';
import { parseAddress } from '../network/host-port.js';
import { nonEmpty } from './options.js';

/** The parsed values of `networkOptions`. */
export interface NetworkFlags {
  readonly listen?: string;
  readonly peer?: readonly string[];
  readonly token?: string;
  readonly keepRunning?: boolean;
}

/** The options that join devices in other processes and on other machines. */
export function networkOptions(): Option[] {
  return [
    new Option('--keep-running', 'stay available to peers once the app is idle, until Ctrl-C'),
    new Option('--listen <address>', 'let peers join at HOST:PORT; implies --keep-running')
      .argParser(listenAddress)
      .implies({ keepRunning: true }),
    new Option('--peer <address>', 'join the process at HOST:PORT; repeat for more').argParser(
      peerAddresses,
    ),
    new Option(
      '--token <secret>',
      "the secret for --listen and --peer (default: the data folder's)",
    )
      .env('ARKDATA_TOKEN')
      .argParser(nonEmpty),
  ];
}

function listenAddress(value: string): string {
  if (parseAddress(value)) return value;
  throw new InvalidArgumentError('It must be HOST:PORT, or a port alone for this machine only.');
}

function peerAddresses(value: string, earlier: readonly string[] = []): string[] {
  if (parseAddress(value)?.port) return [...earlier, value];
  throw new InvalidArgumentError('It must be the HOST:PORT that the other process listens on.');
}
