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

export declare const debug: Log;
export declare const info: Log;
export declare const warn: Log;
export declare const error: Log;
export declare const fatal: Log;
export declare function isLoggable(domain: number, tag: string, level: LogLevel): boolean;
export declare function setMinLogLevel(level: LogLevel): void;
