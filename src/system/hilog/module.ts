import type { Device } from '../../device/device.js';
import { Output } from '../../device/output.js';
import type * as api from './api.js';
import { LogLevel } from './api.js';
import { formatLog } from './format-specifiers.js';

const MAX_DOMAIN = 0xffff;

export function hilogModule(device: Device): typeof api {
  let minLevel = LogLevel.DEBUG;
  const isLoggable: typeof api.isLoggable = (domain, _tag, level) =>
    domain >= 0 && domain <= MAX_DOMAIN && level >= minLevel;

  const logAt =
    (level: LogLevel): typeof api.info =>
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
    LogLevel,
    debug: logAt(LogLevel.DEBUG),
    info: logAt(LogLevel.INFO),
    warn: logAt(LogLevel.WARN),
    error: logAt(LogLevel.ERROR),
    fatal: logAt(LogLevel.FATAL),
    isLoggable,
    setMinLogLevel: (level) => void (minLevel = level),
  };
}
