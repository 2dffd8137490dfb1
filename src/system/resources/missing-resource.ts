import { callerPlace } from '../../base/call-site.js';
import { didYouMean } from '../../base/closest.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { projectOf } from '../app-project.js';

/** Says why there is no resource `name`, such as `app.string.title`, or none with that id. */
export function whyMissing(device: Device, name: string | number): string {
  const label = typeof name === 'number' ? `with the id ${name}` : quote(name);
  const project = projectOf(device);
  if (!project) {
    return (
      `The resource ${label} cannot be looked up, because the app's files lie in no DevEco project. ` +
      'Give createEmulator the option project, or load a file from inside one.'
    );
  }
  const known = project.resources.keys.map((key) => `app.${key}`);
  return `The project has no resource ${label}.${didYouMean(String(name), known)}`;
}

/** Throws, as DevEco's build would fail; but a package that is not installed may have the resource. */
export function refuseMissing(device: Device, name: string): void {
  const why = whyMissing(device, name);
  if (!projectOf(device)?.resources.incomplete) {
    const place = callerPlace();
    throw new Error(place ? `${place}: ${why}` : why);
  }
  device.hints.report(
    'resource-missing',
    `${why} It may belong to a package that is not installed, so its name is shown in its place.`,
  );
}
