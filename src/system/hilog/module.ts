import { Output } from '../../device/output.js';
import { formatLog } from './format-specifiers.js';
import { perDevice } from '../../platform/platform-module.js';

/** How serious a line is. */
export enum LogLevel {
  DEBUG = 3,
  INFO = 4,
  WARN = 5,
  ERROR = 6,
  FATAL = 7,
}

/** Only the arguments marked as in `%{public}s` are shown; the rest print as `<private>`. */
type Log = (domain: number, tag: string, format: string, ...args: unknown[]) => void;

const MAX_DOMAIN = 0xffff;

export default perDevice((device) => {
  let minLevel = LogLevel.DEBUG;
  const isLoggable = (domain: number, _tag: string, level: LogLevel): boolean =>
    domain >= 0 && domain <= MAX_DOMAIN && level >= minLevel;

  const logAt =
    (level: LogLevel): Log =>
    (domain, tag, format, ...args) => {
      if (level < minLevel) return;
      if (!isLoggable(domain, tag, level)) {
        device.hints.report(
          'hilog-domain',
          `A device drops hilog lines of the domain ${String(domain)}: use 0x0000 to 0xFFFF.`,
        );
      }
      // The usual Logger class passes its rest parameter on as one array, which a device spreads.
      const values: unknown[] = args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
      const line = `${LogLevel[level].charAt(0)} ${tag}: ${formatLog(String(format), values)}`;
      device.service(Output).write(level >= LogLevel.WARN ? 'stderr' : 'stdout', line);
    };

  return {
    debug: logAt(LogLevel.DEBUG),
    info: logAt(LogLevel.INFO),
    warn: logAt(LogLevel.WARN),
    error: logAt(LogLevel.ERROR),
    fatal: logAt(LogLevel.FATAL),
    isLoggable,
    setMinLogLevel: (level: LogLevel): void => void (minLevel = level),
  };
});
