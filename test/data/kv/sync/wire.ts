import { Signal } from '../../../../src/base/signal.js';
import { realScheduler } from '../../../../src/base/time.js';

/** The two ends of a link whose frames wait in `inFlight` until the test delivers them. */
export function linkPair(a, b, scheduler = realScheduler) {
  const wire = {
    open: true,
    inFlight: [],
    onSend: undefined,
    links: [],
    /** With `keep`, the frame stays in flight and will arrive again. */
    deliver(index, keep = false) {
      const { to, frame } = wire.inFlight[index];
      if (!keep) wire.inFlight.splice(index, 1);
      wire.links[to].frames.emit(frame);
    },
    close(reason) {
      if (!wire.open) return;
      wire.open = false;
      wire.inFlight = [];
      for (const link of wire.links) link.closed.emit(reason);
    },
  };
  wire.links = [b, a].map((peer, end) => ({
    peer,
    scheduler,
    frames: new Signal(),
    closed: new Signal(),
    close: wire.close,
    send(frame) {
      if (!wire.open) return;
      wire.inFlight.push({ to: 1 - end, frame });
      wire.onSend?.();
    },
  }));
  return wire;
}
