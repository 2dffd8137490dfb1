import { momentsOf, rowAt, type Trace, type Write } from '../trace.js';

/** A data object lives in memory. What only a killed app held is gone, and no write is to blame. */
function wasForgotten(trace: Trace, { storeId, key, turn }: Write): boolean {
  const moments = momentsOf(trace);
  return trace.turns.some(({ step }, index) => {
    const isKill = /^(kill|restart)$/.test(step.do) || ('killAfter' in step && step.killAfter);
    if (index < turn || !isKill || !('device' in step)) return false;
    const before = moments[index]!;
    const held = rowAt(before, step.device, storeId, key);
    const isElsewhere = (device: string): boolean =>
      device !== step.device && rowAt(before, device, storeId, key) === held;
    return index === turn || (held !== undefined && ![...before.data.keys()].some(isElsewhere));
  });
}

/** The writes whose effect every device should have at the end. */
export function syncedWrites(trace: Trace): Write[] {
  return trace.writes.filter(
    (write) =>
      write.store.syncs &&
      !(write.store.isVolatile && write.isByUser && wasForgotten(trace, write)),
  );
}
