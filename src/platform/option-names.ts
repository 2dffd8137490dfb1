import { closest } from '../base/closest.js';
import { isRecord } from '../base/guards.js';
import type { Device } from '../device/device.js';

/** A device ignores an option that it does not know, so a misspelt one has no effect. */
export function explainMisspeltOptions(
  device: Device,
  call: string,
  options: unknown,
  knownNames: string,
): void {
  if (!isRecord(options)) return;
  const known = knownNames.split(' ');
  for (const name of Object.keys(options).filter((name) => !known.includes(name))) {
    const meant = closest(name, known) ?? overlapping(name, known, options);
    if (meant === undefined) continue;
    device.hints.report(
      'option-misspelt',
      `${call} has no option ${name}, and ignores it as a device does. Did you mean ${meant}?`,
    );
  }
}

/** An option that is not given, whose name is this one with a few letters more or less: `encrypted`. */
function overlapping(name: string, known: string[], options: object): string | undefined {
  return known.find((option) => {
    const [short = '', long = ''] = [name, option]
      .map((word) => word.toLowerCase())
      .sort((a, b) => a.length - b.length);
    const isNear = short.length > 5 && long.length - short.length <= 4 && long.includes(short);
    return isNear && !(option in options);
  });
}
