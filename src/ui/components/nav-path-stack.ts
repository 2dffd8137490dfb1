import { Signal } from '../../base/signal.js';
import { callerPlace } from '../../base/call-site.js';
import { arkUiEnum } from '../globals/enums.js';
import { fieldsOf } from '../tree/description.js';
import type { Element } from '../tree/element.js';

type OnPop = (popped: { info: NavPathInfo; result: unknown }) => void;

export class NavPathInfo {
  navDestinationId?: string;

  constructor(
    public name: string,
    public param?: unknown,
    public onPop?: OnPop,
    public isEntry?: boolean,
  ) {}
}

/** One page on a stack. */
export interface Destination {
  readonly info: NavPathInfo;
  /** The app's line that asked for it. */
  readonly place: string | undefined;
  /** For a page of a `NavRouter`, which exists before it is pushed. */
  holder?: Element;
  /** The event that it gets when it is next in front: a result, or a new param. */
  news?: [event: string, value: unknown];
  /** For those that were asked for with a promise. */
  outcome?: { resolve(): void; reject(error: unknown): void };
}

let lastId = 0;

export function destinationOf({ name, param, onPop, isEntry }: NavPathInfo): Destination {
  const info = new NavPathInfo(name, param, onPop, isEntry);
  info.navDestinationId = String(++lastId);
  return { info, place: callerPlace() };
}

export class NavPathStack {
  /** @internal */
  readonly changed = new Signal();
  /** @internal */
  parent: NavPathStack | null = null;
  /** @internal */
  interception: object | undefined;
  #destinations: Destination[] = [];

  /** @internal */
  get destinations(): readonly Destination[] {
    return this.#destinations;
  }

  pushPath(info: NavPathInfo, options?: unknown): void {
    const mode = String(arkUiEnum('LaunchMode')![fieldsOf(options).launchMode as number]);
    const index = mode.endsWith('SINGLETON') ? this.#firstNamed(info.name) : -1;
    if (index < 0) return this.#set([...this.#destinations, destinationOf(info)]);
    this.#destinations[index]!.news = ['onNewParam', info.param];
    Object.assign(this.#destinations[index]!.info, { param: info.param, onPop: info.onPop });
    if (mode.startsWith('POP')) this.#set(this.#destinations.slice(0, index + 1));
    else this.moveIndexToTop(index);
  }

  pushPathByName(name: string, param?: unknown, onPop?: unknown): void {
    this.pushPath({
      name,
      param,
      onPop: typeof onPop === 'function' ? (onPop as OnPop) : undefined,
    });
  }

  pushDestination(info: NavPathInfo, options?: unknown): Promise<void> {
    this.pushPath(info, options);
    return this.#topShown();
  }

  pushDestinationByName(name: string, param?: unknown, onPop?: unknown): Promise<void> {
    this.pushPathByName(name, param, onPop);
    return this.#topShown();
  }

  replacePath(info: NavPathInfo, options?: unknown): void {
    this.#destinations = this.#destinations.slice(0, -1);
    this.pushPath(info, options);
  }

  replacePathByName(name: string, param?: unknown): void {
    this.replacePath({ name, param });
  }

  replaceDestination(info: NavPathInfo, options?: unknown): Promise<void> {
    this.replacePath(info, options);
    return this.#topShown();
  }

  pop(result?: unknown): NavPathInfo | undefined {
    const info = this.#destinations.at(-1)?.info;
    if (info) this.popToIndex(this.size() - 2, result);
    return info;
  }

  popToName(name: string, result?: unknown): number {
    const index = this.#firstNamed(name);
    if (index >= 0) this.popToIndex(index, result);
    return index;
  }

  popToIndex(index: number, result?: unknown): void {
    const info = this.#destinations.at(-1)?.info;
    if (!info || index >= this.size() - 1) return;
    this.#set(this.#destinations.slice(0, index + 1));
    // A boolean in this place says whether to animate.
    if (result === undefined || typeof result === 'boolean') return;
    const revealed = this.#destinations[index];
    if (revealed) revealed.news = ['onResult', result];
    info.onPop?.({ info, result });
  }

  moveToTop(name: string): number {
    const index = this.#firstNamed(name);
    this.moveIndexToTop(index);
    return index;
  }

  moveIndexToTop(index: number): void {
    const moved = this.#destinations[index];
    if (moved) this.#set([...this.#destinations.toSpliced(index, 1), moved]);
  }

  clear(): void {
    this.#set([]);
  }

  removeByName(name: string): number {
    return this.removeByIndexes(this.getIndexByName(name));
  }

  removeByIndexes(indexes: readonly number[]): number {
    const before = this.size();
    this.#set(this.#destinations.filter((_, index) => !indexes.includes(index)));
    return before - this.size();
  }

  removeByNavDestinationId(id: string): boolean {
    const index = this.getPathStack().findIndex((info) => info.navDestinationId === id);
    return this.removeByIndexes([index]) > 0;
  }

  getPathStack(): NavPathInfo[] {
    return this.#destinations.map(({ info }) => info);
  }

  /** A page that is on the stack already is kept. */
  setPathStack(infos: readonly NavPathInfo[]): void {
    const kept = new Map(this.#destinations.map((page) => [page.info.navDestinationId, page]));
    this.#set(infos.map((info) => kept.get(info.navDestinationId) ?? destinationOf(info)));
  }

  getAllPathName(): string[] {
    return this.getPathStack().map(({ name }) => name);
  }

  getIndexByName(name: string): number[] {
    return this.getAllPathName().flatMap((other, index) => (other === name ? index : []));
  }

  getParamByIndex(index: number): unknown {
    return this.#destinations[index]?.info.param;
  }

  getParamByName(name: string): unknown[] {
    return this.getIndexByName(name).map((index) => this.getParamByIndex(index));
  }

  getParent(): NavPathStack | null {
    return this.parent;
  }

  size(): number {
    return this.#destinations.length;
  }

  setInterception(interception: object): void {
    this.interception = interception;
  }

  disableAnimation(): void {}

  #firstNamed(name: string): number {
    return this.getAllPathName().indexOf(name);
  }

  #topShown(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#destinations.at(-1)!.outcome = { resolve, reject };
    });
  }

  #set(destinations: Destination[]): void {
    this.#destinations = destinations;
    this.changed.emit();
  }
}
