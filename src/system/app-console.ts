import { Console } from 'node:console';
import { Writable } from 'node:stream';
import type { Device } from '../device/device.js';
import { Output, type OutputStream } from '../device/output.js';

/** A whole `console` whose lines go to the device's output. */
export function appConsole(device: Device): Console {
  const output = device.service(Output);
  const to = (stream: OutputStream): Writable =>
    new Writable({
      decodeStrings: false,
      write(text: string, _, done): void {
        output.write(stream, text.replace(/\n$/, ''));
        done();
      },
    });
  return new Console({ stdout: to('stdout'), stderr: to('stderr'), colorMode: false });
}
