import { AppTimers } from '../../system/app-timers.js';
import type { Behaviour, Element } from '../tree/element.js';
import { accepting, attach } from './controllers.js';

/** The parts of a format, each with its length in milliseconds and how many of it there are. */
const UNITS: Record<string, [ms: number, count: number]> = {
  H: [3_600_000, Infinity],
  m: [60_000, 60],
  s: [1000, 60],
  S: [10, 100],
};
const TICK_MS = 50;
const DAY_MS = 86_400_000;

const timers = new WeakMap<Element, Record<'start' | 'pause' | 'reset', () => void>>();

export class TextTimerController extends accepting() {
  start = (): void => this.element && timers.get(this.element)!.start();
  pause = (): void => this.element && timers.get(this.element)!.pause();
  reset = (): void => this.element && timers.get(this.element)!.reset();
}

/** It runs on the timers and the clock that the app has, so a test's fake ones drive it. */
export function textTimer(element: Element): Behaviour {
  const { device } = element.scope;
  let elapsed = 0;
  let stop: (() => void) | undefined;
  const limit = (): number => {
    const count = Number(element.attributes.count);
    if (!element.attributes.isCountDown) return Infinity;
    return count > 0 && count < DAY_MS ? count : 60_000;
  };
  const format = (): string => {
    const { format: given } = element.attributes;
    const isUsable = typeof given === 'string' && /[HmsS]/.test(given) && !/yy|MM|dd/.test(given);
    return isUsable ? given : 'HH:mm:ss.SS';
  };
  const smallestUnit = (): number =>
    Object.entries(UNITS).findLast(([letter]) => format().includes(letter))?.[1][0] ?? 1000;
  const show = (): void => {
    const counted = Math.floor(elapsed / smallestUnit()) * smallestUnit();
    const ms = element.attributes.isCountDown ? limit() - counted : counted;
    element.text = format().replace(/([HmsS])\1*/g, (part, letter: string) => {
      const [length, count] = UNITS[letter]!;
      return String(Math.floor(ms / length) % count).padStart(part.length, '0');
    });
  };
  const moveTo = (ms: number): void => {
    const before = element.text;
    elapsed = Math.min(ms, limit());
    if (elapsed === limit()) pause();
    show();
    if (element.text === before) return;
    const inUnits = (value: number): number => Math.floor(value / smallestUnit());
    element.fire('onTimer', inUnits(device.clock.now()), inUnits(elapsed));
    element.scope.window.updates.schedule();
  };
  const pause = (): void => {
    stop?.();
    stop = undefined;
  };
  const start = (): void => {
    if (stop || elapsed >= limit()) return;
    const { setInterval, clearInterval } = device.service(AppTimers).functions;
    const began = device.clock.now() - elapsed;
    const timer = setInterval(() => moveTo(device.clock.now() - began), TICK_MS);
    stop = () => clearInterval(timer);
  };
  const reset = (): void => {
    pause();
    elapsed = 0;
    show();
    element.scope.window.updates.schedule();
  };
  timers.set(element, { start, pause, reset });
  element.onDispose(pause);
  return {
    update() {
      attach(element.description!.options.controller, element);
      show();
    },
  };
}
