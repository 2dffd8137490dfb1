// The vocabulary of the protocol; docs/reference/sync.md describes the conversations.
import { isArrayOf, isCount, isRecord, isString } from '../../base/guards.js';
import { type KeyStamp, MAX_LEFT_OUT } from '../records/digest.js';
import { MAX_COUNTER, type Page } from '../records/page.js';
import type { Vector, Writer } from '../types.js';
import { SYNC_FAILURES, type SyncFailure } from './sync-error.js';

/** Names a store, and carries what the other side needs to decide whether the two may sync. */
export interface Subject {
  readonly bundleName: string;
  readonly storeId: string;
  /** Opaque to the protocol. */
  readonly terms: unknown;
}

/** How much a replica holds. */
export interface Holdings {
  /** A peer whose cursor is here lacks none of its records. */
  readonly reach: Vector;
  /** Given where the peer should check that too. */
  readonly digest?: number;
}

/** "I hold this much: fetch what you lack." Answered once the receiver has. */
export interface Offer extends Holdings {
  readonly kind: 'offer';
  readonly store: Subject;
  readonly automatic: boolean;
  readonly filter?: string;
}

/** One commit, sent as it happens. */
export interface Push {
  readonly kind: 'push';
  readonly store: Subject;
  readonly from: Vector;
  readonly through: Vector;
  /** The `tag`s of the devices that were sent it too, to which nobody need pass it on. */
  readonly audience: readonly string[];
  readonly page: Page;
}

/** "Send what I lack." Answered with the first page. */
export interface Pull {
  readonly kind: 'pull';
  readonly store: Subject;
  readonly have: Vector;
  readonly filter?: string;
}

/** A request to another service of the peer's device. Its payload is opaque to the protocol. */
export interface Ask {
  readonly kind: 'ask';
  readonly service: string;
  readonly payload: Uint8Array;
}

export type Request =
  | Ask
  | Offer
  | Push
  | Pull
  /** "What is your digest, without the keys of these writes?" Answered with `compared`. */
  | { readonly kind: 'compare'; readonly store: Subject; readonly writes: readonly KeyStamp[] }
  | { readonly kind: 'next'; readonly transfer: number; readonly index: number }
  | { readonly kind: 'cancel'; readonly transfer: number }
  /** "This store can sync now", from a side that does not start exchanges by itself. */
  | { readonly kind: 'ready'; readonly store: Subject };

/** Carries the answering side's holdings, if the asking side may want them. */
export interface Done extends Partial<Holdings> {
  readonly kind: 'done';
  /** How many records the answering side took in. */
  readonly records: number;
}

export interface Compared {
  readonly kind: 'compared';
  readonly digest: number;
  readonly rest: number;
}

/** The sender's whole cursor and its digest, at the moment that a transfer shows. */
export interface Summary {
  readonly cursor: Vector;
  readonly digest: number;
}

export interface PageReply {
  readonly kind: 'page';
  readonly transfer: number;
  readonly page: Page;
  /** On the last page only: the cursor that the receiver may now adopt. */
  readonly through?: Vector;
  /** On the last page of a transfer without a filter. */
  readonly summary?: Summary;
  /** On other pages: where a later pull can start if this one is cut. */
  readonly reached?: Vector;
}

export interface Answer {
  readonly kind: 'answer';
  readonly payload: Uint8Array;
}

export interface Failed {
  readonly kind: 'failed';
  readonly failure: SyncFailure;
  readonly id: string;
  readonly reason: string;
}

export type Reply = Done | PageReply | Compared | Answer | Failed;

/** `busy` says that a long request is still being worked on. */
export type Message = Request | Reply | { readonly kind: 'busy' };

const WRITER_ID = /^[0-9a-f-]{36}$/;
const MAX_WRITERS = 20_000;

export function isMessage(value: unknown): value is Message {
  if (!isRecord(value)) return false;
  switch (value.kind) {
    case 'ask':
      return isString(value.service) && value.payload instanceof Uint8Array;
    case 'answer':
      return value.payload instanceof Uint8Array;
    case 'offer':
      return (
        isSubject(value.store) &&
        isVector(value.reach) &&
        isOptional(value.digest, isCount) &&
        typeof value.automatic === 'boolean' &&
        isOptional(value.filter, isString)
      );
    case 'push':
      return (
        isSubject(value.store) &&
        isVector(value.from) &&
        isVector(value.through) &&
        isArrayOf(value.audience, isString) &&
        isPage(value.page)
      );
    case 'pull':
      return isSubject(value.store) && isVector(value.have) && isOptional(value.filter, isString);
    case 'compare':
      return (
        isSubject(value.store) &&
        isArrayOf(value.writes, isKeyStamp) &&
        value.writes.length <= MAX_LEFT_OUT
      );
    case 'compared':
      return isCount(value.digest) && isCount(value.rest);
    case 'next':
      return isCount(value.transfer) && isCount(value.index);
    case 'cancel':
      return isCount(value.transfer);
    case 'ready':
      return isSubject(value.store);
    case 'done':
      return (
        isCount(value.records) &&
        isOptional(value.reach, isVector) &&
        isOptional(value.digest, isCount)
      );
    case 'page':
      return (
        isCount(value.transfer) &&
        isPage(value.page) &&
        isOptional(value.through, isVector) &&
        isOptional(value.reached, isVector) &&
        isOptional(value.summary, isSummary)
      );
    case 'failed':
      return (
        SYNC_FAILURES.some((failure) => failure === value.failure) &&
        isString(value.id) &&
        isString(value.reason)
      );
    default:
      return value.kind === 'busy';
  }
}

function isOptional(value: unknown, isPresent: (value: unknown) => boolean): boolean {
  return value === undefined || isPresent(value);
}

function isSubject(value: unknown): boolean {
  return isRecord(value) && isString(value.bundleName) && isString(value.storeId);
}

function isVector(value: unknown): boolean {
  return (
    isRecord(value) &&
    Object.entries(value).every(
      ([id, counter]) => WRITER_ID.test(id) && isCount(counter) && counter <= MAX_COUNTER,
    )
  );
}

function isKeyStamp(value: unknown): value is KeyStamp {
  return Array.isArray(value) && isString(value[0]) && isCount(value[1]);
}

function isSummary(value: unknown): boolean {
  return isRecord(value) && isVector(value.cursor) && isCount(value.digest);
}

function isPage(value: unknown): boolean {
  return (
    isRecord(value) &&
    isArrayOf(value.writers, isPlacedWriter) &&
    isOptional(value.sender, isCount) &&
    value.writers.length <= MAX_WRITERS
  );
}

function isPlacedWriter(value: unknown): value is [number, Writer] {
  if (!Array.isArray(value)) return false;
  const [place, writer] = value as unknown[];
  if (!isCount(place) || !isRecord(writer) || !isRecord(writer.owner)) return false;
  const { uuid, name } = writer.owner;
  return (
    isString(writer.id) &&
    WRITER_ID.test(writer.id) &&
    isString(uuid) &&
    uuid.length === 32 &&
    isString(name) &&
    name.length <= 100
  );
}
