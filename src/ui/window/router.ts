import { posix } from 'node:path';
import { callerPlace } from '../../base/call-site.js';
import { quote } from '../../base/text.js';
import { Turns } from '../../base/turns.js';
import type { Device } from '../../device/device.js';
import { parameterError } from '../../platform/parameter-error.js';
import { platformError, reportHint } from '../../platform/platform-error.js';
import { AppErrors } from '../../device/app-errors.js';
import { fieldsOf } from '../tree/description.js';
import { showDialog } from './dialogs.js';
import { type Entry, findPage, loadEntry, NamedRoutes, whyNoPage } from './page-files.js';
import type { Page, PageStack } from './page-stack.js';

const MAX_PAGES = 32;
const SINGLE = 1;

const REFUSALS = {
  push: [100002, 'Uri error. The URI of the page to redirect is incorrect or does not exist.'],
  replace: [
    200002,
    'Uri error. The URI of the page to be used for replacement is incorrect or does not exist.',
  ],
  named: [100004, 'Named route error. The named route does not exist.'],
  full: [100003, 'Page stack error. Too many pages are pushed.'],
} as const;

/** Only the data of params crosses to another page: no methods, and no shared objects. */
function copied(params: unknown): unknown {
  return params === undefined ? undefined : JSON.parse(JSON.stringify(params));
}

/** A promise that knows whether the app waits for it. */
class Outcome extends Promise<void> {
  static override readonly [Symbol.species] = Promise;
  isAwaited = false;

  override then<A, B>(
    ...handlers: [
      ((value: void) => A | PromiseLike<A>)?,
      ((reason: unknown) => B | PromiseLike<B>)?,
    ]
  ): Promise<A | B> {
    this.isAwaited = true;
    return super.then(...handlers);
  }
}

/** What `router` does in one window. Its changes take effect in a later turn, in call order. */
export class Router {
  readonly #changes = new Turns();

  constructor(
    private readonly device: Device,
    private readonly moduleName: string,
    private readonly stack: PageStack,
  ) {}

  readonly pushUrl = (...args: unknown[]): unknown => this.#open('push', 'url', args);
  readonly replaceUrl = (...args: unknown[]): unknown => this.#open('replace', 'url', args);
  readonly pushNamedRoute = (...args: unknown[]): unknown => this.#open('push', 'name', args);
  readonly replaceNamedRoute = (...args: unknown[]): unknown => this.#open('replace', 'name', args);
  readonly push = this.pushUrl;
  readonly replace = this.replaceUrl;

  readonly showAlertBeforeBackPage = (options?: unknown): void => {
    this.stack.pages.at(-1)!.alert = fieldsOf(options).message;
  };
  readonly hideAlertBeforeBackPage = (): void => this.showAlertBeforeBackPage();
  readonly enableAlertBeforeBackPage = this.showAlertBeforeBackPage;
  readonly disableAlertBeforeBackPage = this.hideAlertBeforeBackPage;

  back(target?: unknown, paramsForIndex?: unknown): void {
    const { alert: message, element } = this.stack.front ?? {};
    const leave = (): void => this.#back(target, paramsForIndex);
    if (!message || !element) return leave();
    showDialog(element, { message }, [
      { label: 'Cancel', action: () => undefined },
      { label: 'OK', action: leave },
    ]);
  }

  #back(target: unknown, paramsForIndex: unknown): void {
    const { url, uri, params = paramsForIndex } = fieldsOf(target);
    const wanted = url ?? uri;
    const name =
      typeof wanted === 'string' && wanted !== ''
        ? (findPage(this.device, this.moduleName, wanted)?.name ?? wanted)
        : undefined;
    const copy = copied(params);
    void this.inTurn(() => {
      const below = this.stack.pages.slice(0, -1);
      let index = name ? below.findLastIndex((page) => page.url === name) : below.length - 1;
      if (typeof target === 'number') index = target - 1;
      if (!below[index]) return;
      if (copy !== undefined) below[index]!.params = copy;
      this.stack.arrange(below.slice(0, index + 1));
    });
  }

  clear(): void {
    void this.inTurn(() => this.stack.arrange(this.stack.pages.slice(-1)));
  }

  getParams(): unknown {
    return copied(this.stack.pages.at(-1)?.params);
  }

  getStackSize(): number {
    return this.stack.size;
  }

  getLength(): string {
    return String(this.getStackSize());
  }

  getState(): object | undefined {
    return this.getStateByIndex(this.stack.pages.length);
  }

  getStateByIndex(index: number): object | undefined {
    const page = this.stack.pages[index - 1];
    if (!page) return undefined;
    const { dir, base } = posix.parse(page.url);
    return { index, name: base, path: `${dir}/`, params: copied(page.params) };
  }

  getStateByUrl(url: string): object[] {
    return this.stack.pages.flatMap(
      (page, index) => (page.url === url && this.getStateByIndex(index + 1)) || [],
    );
  }

  /** @internal */
  inTurn(change: () => unknown): Promise<unknown> {
    const end = this.device.begin('changing the page');
    const { scheduler } = this.device;
    const done = this.#changes.run(() => scheduler.nextTurn().then(change));
    void this.#changes.run(() => scheduler.nextTurn()).finally(end);
    return done;
  }

  /** @internal The page at a path, or else the one with that route name. */
  findAny(url: string): ReturnType<Router['find']> {
    const named = this.#findNamed(url);
    const found = this.find(url);
    return typeof found === 'string' && typeof named !== 'string' ? named : found;
  }

  /** How to load the page at `url`, and its name; or why there is none. */
  private find(url: string): [name: string, load: () => Promise<Entry>] | string {
    const { device, moduleName } = this;
    const page = findPage(device, moduleName, url);
    if (!page) return whyNoPage(device, moduleName, url);
    return [url.startsWith('@bundle:') ? url : page.name, () => loadEntry(device, page)];
  }

  #findNamed(name: string): ReturnType<Router['find']> {
    const entry = this.device.service(NamedRoutes).entries.get(name);
    if (entry) return [name, () => Promise.resolve(entry)];
    return `No page has the route name ${quote(name)}. Import the file of its @Entry({ routeName }) first.`;
  }

  #open(how: 'push' | 'replace', by: 'url' | 'name', [options, ...rest]: unknown[]): unknown {
    const { device, stack } = this;
    const { [by]: target = fieldsOf(options).uri, params } = fieldsOf(options);
    if (typeof target !== 'string') throw parameterError(`router.${how}`, `a ${by}`, target);
    const place = callerPlace() ?? 'router';
    const copy = copied(params);
    const refusal = (kind: keyof typeof REFUSALS, why: string): Error => {
      const [code, message] = REFUSALS[kind];
      return platformError(code, message, { id: 'missing-page', hint: `${place}: ${why}` });
    };

    const change = async (): Promise<Error | void> => {
      const found = by === 'url' ? this.find(target) : this.#findNamed(target);
      if (typeof found === 'string') return refusal(by === 'url' ? how : 'named', found);
      const [url, load] = found;
      const existing =
        rest[0] === SINGLE ? stack.pages.findLast((page) => page.url === url) : undefined;
      const replaced: Page[] = how === 'replace' ? stack.pages.slice(-1) : [];
      if (existing) {
        existing.params = copy;
        const others = stack.pages.filter((page) => page !== existing && !replaced.includes(page));
        return stack.arrange([...others, existing]);
      }
      if (how === 'push' && stack.pages.length >= MAX_PAGES) {
        return refusal(
          'full',
          `The router holds at most ${MAX_PAGES} pages. Use replaceUrl, or go back.`,
        );
      }
      await stack.push({ url, params: copy }, load, replaced);
    };

    const errors = device.service(AppErrors);
    const callback = rest.find((arg) => typeof arg === 'function');
    const outcome = new Outcome((resolve, reject) => {
      const finish = (refused: unknown): void => {
        if (callback || outcome.isAwaited) reportHint(device, refused);
        if (callback) errors.guard((): unknown => Reflect.apply(callback, undefined, [refused]));
        else if (!(refused instanceof Error)) resolve();
        else if (outcome.isAwaited) reject(refused);
        // Nobody would hear of it, and the tap would seem to do nothing.
        else errors.report(Object.assign(refused, { message: fieldsOf(refused).hint }));
      };
      this.inTurn(change).then(finish, (error: unknown) => errors.report(error));
    });
    return callback ? undefined : outcome;
  }
}
