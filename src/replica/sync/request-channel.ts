import type { HintId } from '../../base/hint-id.js';
import { errorMessage } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { clearTimeout, type Timer } from '../../base/time.js';
import { type Link, MAX_FRAME_BYTES, type PeerInfo } from '../../network/link.js';
import { MalformedPageError } from '../records/page.js';
import { encodeFrame, type Frame, FrameDecoder } from './frame.js';
import type { Failed, Message, Reply, Request } from './messages.js';
import { SyncError, toSyncError } from './sync-error.js';

/** A device gives up on a silent peer after this long. */
const SILENCE_MS = 30_000;
const TICKS_PER_SILENCE = 30;
/** Rare, because on a slow link each `busy` holds up the frames behind it. */
const TICKS_PER_BUSY = 10;

const MAX_REASON_LENGTH = 10_000;

export interface ChannelHandlers {
  answer(request: Request): Promise<Reply>;
  /** The peer sent something that the protocol does not allow, and the link is being closed. */
  violated(error: SyncError): void;
}

type Success = Exclude<Reply, Failed>;

interface Call {
  resolve(reply: Success): void;
  reject(error: SyncError): void;
}

/** Requests and replies over one link. A reply that is late or repeated is ignored. */
export class RequestChannel {
  readonly #calls = new Map<number, Call>();
  readonly #decoder = new FrameDecoder();
  #lastId = 0;
  #answering = 0;
  #silentTicks = 0;
  #ticksSinceSent = 0;
  #timer: Timer | undefined;
  #ended: SyncError | undefined;

  constructor(
    private readonly link: Link,
    private readonly handlers: ChannelHandlers,
    private readonly silenceMs = SILENCE_MS,
  ) {
    link.frames.listen((frame) => this.#receive(frame));
    link.closed.listen((reason) => this.#end(this.#linkError(reason)));
  }

  get peer(): PeerInfo {
    return this.link.peer;
  }

  get open(): boolean {
    return !this.#ended;
  }

  /** Rejects with a `SyncError`, also when the peer answers with a failure or the wrong `kind`. */
  async call<Kind extends Success['kind']>(
    request: Request,
    kind: Kind,
  ): Promise<Extract<Reply, { kind: Kind }>> {
    if (this.#ended) throw this.#ended;
    const reply = await new Promise<Success>((resolve, reject) => {
      const id = (this.#lastId = (this.#lastId + 1) >>> 0);
      const frame = frameFor(id, request);
      if (this.#calls.size === 0) this.#silentTicks = 0;
      this.#calls.set(id, { resolve, reject });
      this.#watch();
      this.#send(frame);
    });
    if (reply.kind !== kind) throw this.violation(`it answered ${request.kind} with ${reply.kind}`);
    return reply as Extract<Reply, { kind: Kind }>;
  }

  /** Closes the link to a peer that does not follow the protocol. */
  violation(problem: string): SyncError {
    const peer = quote(this.link.peer.name);
    const error = new SyncError(
      'link',
      'sync-malformed-frame',
      `A frame from ${peer} was refused: ${problem}. No data changed.`,
    );
    if (!this.#ended) this.handlers.violated(error);
    this.#drop(error);
    return error;
  }

  close(reason: string): void {
    this.#end(this.#linkError(reason));
  }

  #receive(bytes: Uint8Array): void {
    if (this.#ended) return;
    this.#silentTicks = 0;
    let frame: Frame;
    try {
      frame = this.#decoder.decode(bytes);
    } catch (error) {
      this.violation(errorMessage(error));
      return;
    }
    const { id, message } = frame;
    if (message.kind === 'busy') return;
    if (
      message.kind === 'done' ||
      message.kind === 'page' ||
      message.kind === 'compared' ||
      message.kind === 'answer' ||
      message.kind === 'failed'
    ) {
      const call = this.#calls.get(id);
      this.#calls.delete(id);
      if (this.#calls.size === 0) this.#timer?.unref();
      if (message.kind !== 'failed') call?.resolve(message);
      else call?.reject(new SyncError(message.failure, message.id as HintId, message.reason));
    } else {
      void this.#answer(id, message);
    }
  }

  async #answer(id: number, request: Request): Promise<void> {
    this.#answering++;
    this.#watch();
    let frame: Uint8Array;
    try {
      frame = frameFor(id, await this.handlers.answer(request));
    } catch (thrown) {
      const error =
        thrown instanceof MalformedPageError ? this.violation(thrown.message) : toSyncError(thrown);
      const reason = error.message.slice(0, MAX_REASON_LENGTH);
      frame = frameFor(id, { kind: 'failed', failure: error.failure, id: error.id, reason });
    }
    this.#answering--;
    this.#send(frame);
  }

  #send(frame: Uint8Array): void {
    this.#ticksSinceSent = 0;
    if (!this.#ended) this.link.send(frame);
  }

  /** One slow timer serves all calls. It holds the process only while a reply is awaited. */
  #watch(): void {
    if (this.#ended) return;
    this.#timer ??= this.link.scheduler
      .setTimeout(() => this.#tick(), this.silenceMs / TICKS_PER_SILENCE)
      .unref();
    if (this.#calls.size > 0) this.#timer.ref();
  }

  #tick(): void {
    this.#timer = undefined;
    if (this.#calls.size > 0 && ++this.#silentTicks > TICKS_PER_SILENCE) {
      const silence = `${quote(this.link.peer.name)} sent nothing for ${this.silenceMs / 1000} s.`;
      this.#drop(
        new SyncError(
          'timeout',
          'sync-timeout',
          `${silence} Check the link's dropRate and latency, or whether its process hangs.`,
        ),
      );
    }
    if (this.#answering > 0 && ++this.#ticksSinceSent >= TICKS_PER_BUSY) {
      this.#send(frameFor(0, { kind: 'busy' }));
    }
    if (this.#calls.size > 0 || this.#answering > 0) this.#watch();
  }

  #drop(error: SyncError): void {
    this.#end(error);
    this.link.close(error.message);
  }

  #end(error: SyncError): void {
    this.#ended ??= error;
    clearTimeout(this.#timer);
    for (const call of this.#calls.values()) call.reject(this.#ended);
    this.#calls.clear();
  }

  #linkError(reason: string): SyncError {
    return new SyncError(
      'link',
      'sync-link-lost',
      `The link to ${quote(this.link.peer.name)} was lost (${reason}). What had arrived is kept; the next sync brings the rest.`,
    );
  }
}

/** A message that no link can carry fails its own call, and leaves the link as it is. */
function frameFor(id: number, message: Message): Uint8Array {
  const frame = encodeFrame({ id, message });
  if (frame.length <= MAX_FRAME_BYTES) return frame;
  throw new SyncError(
    'refused',
    'sync-too-large',
    `The ${message.kind} message takes ${frame.length} bytes, and a link carries ${MAX_FRAME_BYTES} at most. ` +
      'Shorten what the app passed, such as the query or the labels of setSyncRange().',
  );
}
