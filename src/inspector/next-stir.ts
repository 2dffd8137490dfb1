import type { Signal } from '../base/signal.js';
import { clearTimeout, setTimeout } from '../base/time.js';

/**
 * The pause of a long poll. It ends `gatherMs` after `stirred` first fires, after `longestMs` if
 * that never happens, or as soon as the page stops waiting.
 */
export function nextStir(
  stirred: Signal,
  request: AbortSignal,
  longestMs: number,
  gatherMs = 0,
): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      stopListening();
      request.removeEventListener('abort', wake);
      resolve();
    };
    let timer = setTimeout(wake, longestMs);
    const stopListening = stirred.listen(() => {
      stopListening();
      clearTimeout(timer);
      if (gatherMs === 0) wake();
      else timer = setTimeout(wake, gatherMs);
    });
    request.addEventListener('abort', wake);
  });
}
