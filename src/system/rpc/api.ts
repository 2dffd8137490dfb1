import type { Untyped } from '../stand-ins/placeholder.js';

export {
  MessageSequence,
  MessageSequence as MessageParcel,
  type Parcelable,
  type Parcelable as Sequenceable,
} from './message-sequence.js';
export { ErrorCode, TypeCode } from './parcel.js';

// Not emulated. Declared so that code for service extensions still compiles.
export declare const Ashmem: Untyped;
export declare const IPCSkeleton: Untyped;
export declare const MessageOption: Untyped;
export declare const RemoteObject: Untyped;
export type Ashmem = Untyped;
export type IRemoteObject = Untyped;
export type MessageOption = Untyped;
export type RemoteObject = Untyped;
export type RemoteProxy = Untyped;
export type RequestResult = Untyped;
