import { isRecord } from '../../base/guards.js';
import { describeValue } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { AppErrors } from '../../device/app-errors.js';
import type { Untyped } from '../stand-ins/placeholder.js';

const EVENTS = [
  'navDestinationUpdate',
  'navDestinationSwitch',
  'routerPageUpdate',
  'tabContentUpdate',
];
/** The options by which a listener names one `Navigation` or `Tabs`. */
const FILTERS = ['navigationId', 'id'];

type Argument = ((info: Untyped) => void) | object | undefined;

interface Listener {
  readonly type: string;
  readonly filter: readonly [name: string, value: unknown] | undefined;
  readonly callback: unknown;
}

/** After the type come a context, options and a callback. Each may be left out. */
function listenerOf(type: string, args: unknown[]): Listener {
  const options = args.filter(isRecord).flatMap((arg) => Object.entries(arg));
  const filter = options.find(([name]) => FILTERS.includes(name));
  return { type, filter, callback: args.find((arg) => typeof arg === 'function') };
}

function isMeant(old: Listener, { type, filter, callback = old.callback }: Listener): boolean {
  return old.type === type && old.filter?.[1] === filter?.[1] && old.callback === callback;
}

/** Tells an app which pages and tabs come and go: `UIContext.getUIObserver()` and `uiObserver`. */
export class UiObserver {
  #listeners: Listener[] = [];

  constructor(private readonly device: Device) {}

  readonly calls = {
    on: (type: string, ...rest: Argument[]): void => {
      if (!EVENTS.includes(type)) {
        const hint = `The UI observer's event ${describeValue(type)} is not emulated, so it never fires.`;
        return this.device.hints.report('component-not-emulated', hint);
      }
      const added = listenerOf(type, rest);
      this.#listeners = [...this.#listeners.filter((old) => !isMeant(old, added)), added];
    },
    off: (type: string, ...rest: Argument[]): void => {
      const removed = listenerOf(type, rest);
      this.#listeners = this.#listeners.filter((old) => !isMeant(old, removed));
    },
  };

  /** `source` is what the listeners' options are compared with. */
  tell(type: string, info: object, source = info): void {
    for (const { type: wanted, filter, callback } of this.#listeners) {
      if (wanted !== type || typeof callback !== 'function' || this.device.stopped) continue;
      if (filter && Reflect.get(source, filter[0]) !== filter[1]) continue;
      this.device
        .service(AppErrors)
        .guard((): unknown => Reflect.apply(callback, undefined, [info]));
    }
  }
}
