import type { AsyncMethodWithOption } from '../../platform/async-method.js';
import { perDevice } from '../../platform/platform-module.js';
import { pageCalls } from './page-calls.js';

export enum RouterMode {
  Standard,
  Single,
}

export type RouterOptions = { url: string; params?: object; recoverable?: boolean };
export type NamedRouterOptions = Omit<RouterOptions, 'url'> & { name: string };
export type RouterState = { index: number; name: string; path: string; params: object };
export type EnableAlertOptions = { message: string };

type Opens<Options> = AsyncMethodWithOption<[options: Options], RouterMode, void>;

export interface Router
  extends
    Record<'push' | 'pushUrl' | 'replace' | 'replaceUrl', Opens<RouterOptions>>,
    Record<`${'push' | 'replace'}NamedRoute`, Opens<NamedRouterOptions>>,
    Record<`${'show' | 'enable'}AlertBeforeBackPage`, (options: EnableAlertOptions) => void>,
    Record<`${'hide' | 'disable'}AlertBeforeBackPage` | 'clear', () => void> {
  back(to?: RouterOptions | number, params?: object): void;
  getParams(): object;
  getLength(): string;
  getStackSize(): number;
  getState(): RouterState;
  getStateByIndex(index: number): RouterState | undefined;
  getStateByUrl(url: string): RouterState[];
}

export default perDevice((device) => pageCalls(device, 'router') as object as Router);
