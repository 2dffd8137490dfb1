import { asyncMethod, type AsyncMethodWithOption } from '../../platform/async-method.js';
import { perDevice } from '../../platform/platform-module.js';
import { timeZone } from '../resources/appearance.js';

type TimeCall = AsyncMethodWithOption<[], boolean, number>;

/** The time of day is the app's own `Date`, so a test's fake timers set it too. */
export default perDevice((device) => {
  const scaled = (ms: number, inNanoseconds?: boolean): number =>
    Math.floor(inNanoseconds ? ms * 1e6 : ms);
  const getTime = (inNanoseconds?: boolean): number => scaled(device.clock.now(), inNanoseconds);
  const uptime = (inNanoseconds?: boolean): number =>
    scaled(device.scheduler.steadyClock(), inNanoseconds);
  const timeCall = (name: string, work: typeof getTime): TimeCall =>
    asyncMethod(device, name, work) as TimeCall;
  return {
    TimeType: { STARTUP: 0, ACTIVE: 1 },
    getTime,
    getUptime: (_: unknown, inNanoseconds?: boolean) => uptime(inNanoseconds),
    getTimezoneSync: timeZone,
    getCurrentTime: timeCall('getCurrentTime', getTime),
    getRealTime: timeCall('getRealTime', uptime),
    getRealActiveTime: timeCall('getRealActiveTime', uptime),
    getDate: asyncMethod(device, 'getDate', () => new Date(getTime())),
    getTimezone: asyncMethod(device, 'getTimezone', timeZone),
  };
});
