import assert from 'node:assert/strict';

/**
 * What sync must achieve, with no vectors, cursors or digests. It knows each write that was made,
 * what its device showed at the time, and what each device shows after each of its commits.
 */
export class Model {
  writes = [];
  conflicts = 0;
  /** By device: how often it has lost a row, or gone back to an older one. */
  setbacks = new Map();
  /** By device and key: how often it has come to show another device's write. */
  #takeovers = new Map();
  /** By device and key. */
  #shown = new Map();
  /** The writes that some device showed, and then replaced by another. */
  #replaced = [];

  shown(device, key) {
    return this.#shown.get(device)?.get(key);
  }

  takeovers(device, key) {
    return this.#takeovers.get(`${device} ${key}`) ?? 0;
  }

  /** The app writes. The write counts once `commit` has been called for it. */
  prepare(device, key, value, clock, number) {
    return { device, key, value, clock, number, follows: this.shown(device, key) };
  }

  commit(writes) {
    // Deleting what is not there is no write.
    this.writes.push(
      ...writes.filter(({ value, follows }) => (value ?? follows?.value) !== undefined),
    );
  }

  /** `mayErase` says whether a row may vanish; `mayGoBack`, whether an older one may return. */
  observe(device, key, record, { mayErase, mayGoBack, isFrozen }) {
    const before = this.shown(device, key);
    if (before?.stamp === record?.stamp && before?.value === record?.value) return;
    const write = record && this.#identify(device, key, record);
    if (!this.#shown.has(device)) this.#shown.set(device, new Map());
    this.#shown.get(device).set(key, write);
    if (write && write.device !== device)
      this.#takeovers.set(`${device} ${key}`, this.takeovers(device, key) + 1);
    if (before && !(write?.stamp >= before.stamp))
      this.setbacks.set(device, (this.setbacks.get(device) ?? 0) + 1);
    if (mayGoBack) return;
    assert(!isFrozen, `${key} changed on ${device} during its transaction`);
    if (!write) return assert(mayErase, `${device} lost its record of ${key}`);
    if (!before) return;
    assert(write.stamp >= before.stamp, `${key} went back on ${device}, to ${write.value}`);
    this.#replaced.push(before);
  }

  reported({ key, winner, loser, versions }) {
    const find = ({ device, value }, { time }) =>
      this.writes.find(
        (write) =>
          write.key === key &&
          write.device === device &&
          write.value === value &&
          write.stamp / 1000 === time,
      );
    const [won, lost] = [find(winner, versions.winner), find(loser, versions.loser)];
    assert(won && lost, `a conflict on ${key} names a write that was never made`);
    assert(won.stamp >= lost.stamp, `the earlier write won a conflict on ${key}`);
    for (let seen = won.follows; seen; seen = seen.follows) {
      assert(
        seen !== lost,
        `a conflict on ${key} was reported though the winner had seen the loser`,
      );
    }
    lost.isReported = true;
    this.conflicts++;
  }

  /** Each write that a device has replaced was overwritten knowingly, or reported. */
  checkLosses() {
    for (const lost of this.#replaced.splice(0)) {
      const isMeant = (other) =>
        other.follows === lost ||
        (other.key === lost.key &&
          other.stamp >= lost.stamp &&
          other !== lost &&
          ((other.device === lost.device && other.number > lost.number) ||
            (other.value === undefined && lost.value === undefined)));
      // Only a rolled-back disk and a clock that was set back, together, can hide one write behind another.
      const hides = ({ key, device, number, stamp }) =>
        key === lost.key && device === lost.device && number < lost.number && stamp >= lost.stamp;
      assert(
        lost.isReported ||
          this.writes.some(isMeant) ||
          (lost.reusesCounter && this.writes.some(hides)),
        `the write of ${lost.value} to ${lost.key} on ${lost.device} was lost in silence`,
      );
    }
  }

  #identify(device, key, { stamp, value }) {
    const candidates = this.writes.filter((write) => write.key === key && write.value === value);
    const known = candidates.find((write) => write.stamp === stamp);
    if (known) return known;
    const write = candidates.find((write) => write.device === device && !write.stamp);
    assert(write, `${device} holds ${value} for ${key}, which nobody committed`);
    write.stamp = stamp;
    assert(stamp > (write.follows?.stamp ?? 0), `${value} ranks below the write that it replaced`);
    for (const other of this.writes) {
      if (other.clock !== write.clock || !other.stamp || other.number === write.number) continue;
      const isInOrder = other.number < write.number === other.stamp < stamp;
      assert(isInOrder, `${value} and ${other.value} share a clock, and the earlier ranks higher`);
    }
    return write;
  }
}
