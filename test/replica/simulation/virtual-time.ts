/** Stands in for `src/base/time.ts` during a run, so that a seed repeats exactly and never waits. */
export const time = {
  running: false,
  now: 0,
  timers: new Set(),

  start() {
    Object.assign(time, { running: true, now: 0, timers: new Set() });
  },

  /** Fires the next timer that is due within `ms`. False if there is none. */
  fireWithin(ms) {
    let next;
    for (const timer of time.timers) if (timer.due < (next?.due ?? Infinity)) next = timer;
    if (!next || next.due > time.now + ms) return false;
    time.timers.delete(next);
    time.now = Math.max(time.now, next.due);
    next.action();
    return true;
  },
};

class VirtualTimer {
  constructor(action, ms) {
    Object.assign(this, { action, ms });
    this.refresh();
  }

  refresh() {
    this.due = time.now + this.ms;
    time.timers.add(this);
  }

  close = () => time.timers.delete(this);
  ref = () => this;
  unref = () => this;
}

/** Resolves once no promise callback is left to run. */
export const drained = () =>
  new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)));

export function virtualised(real) {
  Object.assign(real.realScheduler, {
    setTimeout: (action, ms) =>
      time.running ? new VirtualTimer(action, ms) : real.setTimeout(action, ms),
    steadyClock: () => (time.running ? time.now : real.steadyClock()),
  });
  return real;
}
