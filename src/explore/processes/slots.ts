// The numbers that a process of the search shares with its watchdog.

/** Rises for as long as the process is getting on. */
export const BEATS = 0;
/** The processor time, in milliseconds, that the app may take between two beats. It is 0 between tasks. */
export const LIMIT = 1;
/** The most that the app has taken and still got on. */
export const LONGEST = 2;
