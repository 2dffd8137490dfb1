/** SIGHUP is a terminal that closes, on Windows too. SIGBREAK is Ctrl-Break there. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;
