import type { Random } from './random.js';
import { realScheduler, type Scheduler, type Timer } from './time.js';
import { TimerHeap } from './timer-heap.js';

/** Steps asked of the event loop at once. Node.js runs all promise callbacks after each. */
const STEPS_PER_ROUND = 24;
/** How long work that merely is pending keeps time moving: it may never finish. */
const PATIENCE_MS = 120_000;
/** Turns take no time, until so many in a row suggest a loop that waits for a timer. */
const FREE_TURNS = 10_000;
const TURN_MS = 0.125;

/** How long, in real time, the clock waits for a user's promise. */
const EXPECTED_MS = 2000;

type Action = () => void;

/**
 * Simulated time. It runs one turn at a time, and lets the seed choose among the lanes that have one
 * ready. When none has, the clock jumps to the next timer, provided that something waits: a timer
 * that is `ref`ed, as would keep a process alive, or pending work.
 */
export class Simulation {
  /** Milliseconds since the start. */
  now = 0;
  /** The emulator's own lane. Its turns come when no other lane has one. */
  readonly scheduler: Scheduler;
  /** Whether there is pending work. */
  isBusy = (): boolean => false;
  /** Counts the turns that have run. */
  turns = 0;
  readonly timers = new TimerHeap<VirtualTimer>();
  /** How many timers are both set and `ref`ed. */
  awaited = 0;
  readonly #last: Lane;
  readonly #ready: Lane[] = [];
  readonly #expected = new Set<Timer>();
  #outside = 0;
  #steps = 0;
  #isInTurn = false;
  /** Whether another step may find something to do. */
  #isWanted = false;
  #stepsLeft = 0;
  #turnsWithoutRest = 0;
  #lastAwaitedAt = 0;
  #lastActionAt = -1;

  constructor(
    /** The time of day at the start. */
    readonly origin: number,
    private readonly order: Random,
  ) {
    this.scheduler = this.#last = new Lane(this);
  }

  /** Resolves when the clock has moved on by `ms`, and all that was due by then has run. */
  pass(ms: number): Promise<void> {
    return new Promise((resolve) => this.#last.setTimeout(resolve, ms));
  }

  /** A user's action takes a moment, so that no two get the same time from the clock. */
  beginAction(): void {
    if (this.now === this.#lastActionAt) this.now++;
    this.#lastActionAt = this.now;
  }

  /** Holds everything up until `work` has ended, so that it does not matter how long that takes. */
  waitFor(work: Promise<unknown>): void {
    this.#outside++;
    const resume = (): void => {
      this.#outside--;
      this.wake();
    };
    work.then(resume, resume);
  }

  /**
   * For a promise that may need real time, or may need a turn. The clock waits for it a little, while
   * turns go on. `cameLate` is called if it was settled by something other than a turn.
   */
  expect(promise: Promise<unknown>, cameLate: () => void): void {
    const steps = this.#steps;
    const giveUp = (): void => {
      this.#expected.delete(timer);
      timer.close();
      this.wake();
    };
    const timer = realScheduler.setTimeout(giveUp, EXPECTED_MS);
    const settled = (): void => {
      if (this.#steps !== steps && !this.#isInTurn) cameLate();
      giveUp();
    };
    this.#expected.add(timer);
    promise.then(settled, settled);
    this.wake();
  }

  /** For a test that takes each step by hand: runs the next turn, if one is due within `ms`. */
  runNext(ms: number): boolean {
    const action = this.#next((due) => due <= this.now + ms);
    action?.();
    return action !== undefined;
  }

  /** For a lane that had no turn ready, and now has. */
  enlist(lane: Lane): void {
    if (lane !== this.#last) this.#ready.push(lane);
    this.wake();
  }

  wake(): void {
    this.#isWanted = this.#stepsLeft > 0;
    if (this.#isWanted) return;
    this.#stepsLeft = STEPS_PER_ROUND;
    for (let step = 0; step < STEPS_PER_ROUND; step++) realScheduler.setImmediate(this.#step);
  }

  readonly #step = (): void => {
    this.#steps++;
    this.#isInTurn = false;
    // The last of a round takes no turn, since real timers and I/O come after it.
    if (--this.#stepsLeft === 0) return void (this.#isWanted && this.wake());
    const action = this.#outside === 0 ? this.#next(this.#isAwaited) : undefined;
    this.#isWanted = this.#isInTurn = action !== undefined;
    if (!action) return;
    this.turns++;
    action();
  };

  #next(mayJumpTo: (due: number) => boolean): Action | undefined {
    if (++this.#turnsWithoutRest > FREE_TURNS && this.#ready.length > 0) this.now += TURN_MS;
    for (;;) {
      while (this.timers.first && this.timers.first.due <= this.now) this.timers.first.release();
      const action = this.#takeTurn();
      if (action) return action;
      this.#turnsWithoutRest = 0;
      const due = this.timers.first?.due;
      if (due === undefined || !mayJumpTo(due)) return undefined;
      this.now = due;
    }
  }

  #takeTurn(): Action | undefined {
    const ready = this.#ready;
    if (ready.length === 0) return this.#last.take();
    const index = ready.length === 1 ? 0 : Math.floor(this.order.fraction() * ready.length);
    const lane = ready[index]!;
    const action = lane.take();
    if (lane.isEmpty) ready.splice(index, 1);
    return action;
  }

  readonly #isAwaited = (due: number): boolean => {
    const isBusy = this.isBusy();
    if (this.awaited > 0 || !isBusy) this.#lastAwaitedAt = this.now;
    if (this.#expected.size > 0) return false;
    return this.awaited > 0 || (isBusy && due <= this.#lastAwaitedAt + PATIENCE_MS);
  };
}

/** Turns that keep their order among themselves. */
class Lane implements Scheduler {
  #actions: (Action | undefined)[] = [];
  #taken = 0;

  constructor(readonly simulation: Simulation) {}

  get isEmpty(): boolean {
    return this.#actions.length === 0;
  }

  take(): Action | undefined {
    const action = this.#actions[this.#taken];
    if (!action) return undefined;
    this.#actions[this.#taken++] = undefined;
    if (this.#taken * 2 >= this.#actions.length) {
      this.#actions = this.#actions.slice(this.#taken);
      this.#taken = 0;
    }
    return action;
  }

  setImmediate(action: Action): void {
    if (this.#actions.push(action) === 1) this.simulation.enlist(this);
  }

  nextTurn(): Promise<void> {
    return new Promise((resolve) => this.setImmediate(resolve));
  }

  setTimeout(action: Action, ms: number): Timer {
    return new VirtualTimer(this, action, ms > 0 ? ms : 0).refresh();
  }

  steadyClock(): number {
    return this.simulation.now;
  }

  wallClock(): number {
    return Math.floor(this.simulation.origin + this.simulation.now);
  }

  outside<T>(work: Promise<T>): Promise<T> {
    this.simulation.waitFor(work);
    return this.nextTurn().then(() => work);
  }

  lane(): Scheduler {
    return new Lane(this.simulation);
  }
}

class VirtualTimer implements Timer {
  due = 0;
  sequence = 0;
  place = -1;
  #isAwaited = true;
  /** Its turn, from when it is due until it has run. */
  #turn: Action | undefined;
  #closed = false;

  constructor(
    private readonly lane: Lane,
    private readonly action: Action,
    private readonly ms: number,
  ) {}

  ref(): this {
    return this.#setAwaited(true);
  }

  unref(): this {
    return this.#setAwaited(false);
  }

  refresh(): this {
    if (this.#closed) return this;
    const { simulation } = this.lane;
    this.#unset();
    this.due = simulation.now + this.ms;
    simulation.timers.add(this);
    if (this.#isAwaited) simulation.awaited++;
    simulation.wake();
    return this;
  }

  close(): void {
    this.#closed = true;
    this.#unset();
  }

  /** It is due, and takes its place in its lane. */
  release(): void {
    this.#unset();
    const turn = (): void => {
      if (this.#turn === turn) this.action();
    };
    this.lane.setImmediate((this.#turn = turn));
  }

  #unset(): void {
    this.#turn = undefined;
    if (this.place < 0) return;
    this.lane.simulation.timers.remove(this);
    if (this.#isAwaited) this.lane.simulation.awaited--;
  }

  #setAwaited(isAwaited: boolean): this {
    const { simulation } = this.lane;
    if (this.place >= 0) simulation.awaited += Number(isAwaited) - Number(this.#isAwaited);
    this.#isAwaited = isAwaited;
    if (isAwaited) simulation.wake();
    return this;
  }
}
