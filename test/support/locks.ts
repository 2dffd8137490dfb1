/** The empty files that a running emulator holds, which Windows lets nobody else open. */
export const isLock = (path) => /[\\/](LOCK|(lock|stations)[\\/][^\\/]+)$/.test(path);
