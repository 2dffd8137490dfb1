import type { Callback } from '../../platform/platform-error.js';

/** Accepted; events arrive in the order in which they were emitted. */
export enum EventPriority {
  IMMEDIATE = 0,
  HIGH = 1,
  LOW = 2,
  IDLE = 3,
}

export interface InnerEvent {
  eventId: number;
  priority?: EventPriority;
}

export interface Options {
  priority?: EventPriority;
}

export interface GenericEventData<T> {
  data?: T;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as the platform declares it
export type EventData = GenericEventData<Record<string, any>>;

interface Subscribe {
  (event: InnerEvent | string, callback: Callback<EventData>): void;
  <T>(eventId: string, callback: Callback<GenericEventData<T>>): void;
}

export declare const on: Subscribe;
export declare const once: Subscribe;
export declare function off<T>(
  eventId: number | string,
  callback?: Callback<GenericEventData<T>>,
): void;
/** The listeners run in a later turn of the event loop. */
export declare function emit<T>(event: InnerEvent | string, data?: GenericEventData<T>): void;
export declare function emit<T>(
  eventId: string,
  options: Options,
  data?: GenericEventData<T>,
): void;
export declare function getListenerCount(eventId: number | string): number;
