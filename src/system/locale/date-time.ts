import type { Device } from '../../device/device.js';
import { asyncMethod } from '../../platform/async-method.js';

export const timeZone = (): string => new Intl.DateTimeFormat().resolvedOptions().timeZone;

/** The time of day is the app's own `Date`, so a test's fake timers set it too. */
export function systemDateTimeModule(device: Device): object {
  const scaled = (ms: number, inNanoseconds?: boolean): number =>
    Math.floor(inNanoseconds ? ms * 1e6 : ms);
  const getTime = (inNanoseconds?: boolean): number => scaled(Date.now(), inNanoseconds);
  const uptime = (inNanoseconds?: boolean): number =>
    scaled(device.scheduler.steadyClock(), inNanoseconds);
  const promised = {
    getCurrentTime: getTime,
    getRealTime: uptime,
    getRealActiveTime: uptime,
    getDate: () => new Date(),
    getTimezone: timeZone,
  };
  return {
    TimeType: { STARTUP: 0, ACTIVE: 1 },
    getTime,
    getUptime: (_: unknown, inNanoseconds?: boolean) => uptime(inNanoseconds),
    getTimezoneSync: timeZone,
    ...Object.fromEntries(
      Object.entries(promised).map(([name, work]) => [
        name,
        asyncMethod<[], unknown>(device, name, work),
      ]),
    ),
  };
}
