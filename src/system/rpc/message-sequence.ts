import { isRecord } from '../../base/guards.js';
import { parameterError } from '../../platform/parameter-error.js';
import * as codecs from './codecs.js';
import { arrayOf, type Codec } from './codecs.js';
import { Parcel, TypeCode } from './parcel.js';

/** An object that can write itself to a message, and read itself back. */
export interface Parcelable {
  marshalling(dataOut: MessageSequence): boolean;
  unmarshalling(dataIn: MessageSequence): boolean;
}

/** Returns the array, or fills one that it is given. */
type ArrayReader<T> = { (): T[]; (dataIn: T[]): void };

/** @internal */
export function isParcelable(value: unknown): value is Parcelable {
  return isRecord(value) && typeof value.marshalling === 'function';
}

/** The data of a call between abilities. Values are read in the order in which they were written. */
export class MessageSequence {
  #parcel = new Parcel();

  writeByte = this.#writer(codecs.BYTE);
  writeChar = this.#writer(codecs.CHAR);
  writeShort = this.#writer(codecs.SHORT);
  writeInt = this.#writer(codecs.INT);
  writeLong = this.#writer(codecs.LONG);
  writeFloat = this.#writer(codecs.DOUBLE);
  writeDouble = this.#writer(codecs.DOUBLE);
  writeBoolean = this.#writer(codecs.BOOLEAN);
  writeString = this.#writer(codecs.STRING);
  writeInterfaceToken = this.#writer(codecs.STRING);
  writeByteArray = this.#writer(codecs.BYTE_ARRAY);
  writeCharArray = this.#writer(arrayOf(codecs.CHAR));
  writeShortArray = this.#writer(arrayOf(codecs.SHORT));
  writeIntArray = this.#writer(arrayOf(codecs.INT));
  writeLongArray = this.#writer(arrayOf(codecs.LONG));
  writeFloatArray = this.#writer(arrayOf(codecs.DOUBLE));
  writeDoubleArray = this.#writer(arrayOf(codecs.DOUBLE));
  writeBooleanArray = this.#writer(arrayOf(codecs.BOOLEAN));
  writeStringArray = this.#writer(arrayOf(codecs.STRING));

  readByte = this.#reader(codecs.BYTE);
  readChar = this.#reader(codecs.CHAR);
  readShort = this.#reader(codecs.SHORT);
  readInt = this.#reader(codecs.INT);
  readLong = this.#reader(codecs.LONG);
  readFloat = this.#reader(codecs.DOUBLE);
  readDouble = this.#reader(codecs.DOUBLE);
  readBoolean = this.#reader(codecs.BOOLEAN);
  readString = this.#reader(codecs.STRING);
  readInterfaceToken = this.#reader(codecs.STRING);
  readByteArray = this.#arrayReader(codecs.BYTE_ARRAY);
  readCharArray = this.#arrayReader(arrayOf(codecs.CHAR));
  readShortArray = this.#arrayReader(arrayOf(codecs.SHORT));
  readIntArray = this.#arrayReader(arrayOf(codecs.INT));
  readLongArray = this.#arrayReader(arrayOf(codecs.LONG));
  readFloatArray = this.#arrayReader(arrayOf(codecs.DOUBLE));
  readDoubleArray = this.#arrayReader(arrayOf(codecs.DOUBLE));
  readBooleanArray = this.#arrayReader(arrayOf(codecs.BOOLEAN));
  readStringArray = this.#arrayReader(arrayOf(codecs.STRING));

  static create(): MessageSequence {
    return new MessageSequence();
  }

  /** @internal */
  static fromBase64(text: string): MessageSequence {
    const sequence = new MessageSequence();
    sequence.#parcel = new Parcel(Buffer.from(text, 'base64'));
    return sequence;
  }

  /** @internal */
  static base64Of(value: Parcelable): string {
    const sequence = new MessageSequence();
    sequence.writeParcelable(value);
    return sequence.#parcel.content.toString('base64');
  }

  writeParcelable(value: Parcelable): void {
    if (!isParcelable(value)) throw parameterError('writeParcelable', 'a Parcelable', value);
    this.writeInt(1);
    value.marshalling(this);
  }

  readParcelable(dataIn: Parcelable): void {
    if (typeof dataIn?.unmarshalling !== 'function') {
      throw parameterError('readParcelable', 'a Parcelable', dataIn);
    }
    if (this.readInt() !== 0) dataIn.unmarshalling(this);
  }

  writeParcelableArray(values: Parcelable[]): void {
    if (!Array.isArray(values)) throw parameterError('writeParcelableArray', 'an array', values);
    this.writeInt(values.length);
    for (const value of values) this.writeParcelable(value);
  }

  /** `values` needs one object for each that was written. */
  readParcelableArray(values: Parcelable[]): void {
    const length = this.readInt();
    if (!Array.isArray(values) || values.length !== length) {
      throw parameterError('readParcelableArray', `an array of ${length} objects`, values);
    }
    for (const value of values) this.readParcelable(value);
  }

  /** The 2022 spelling of {@link writeParcelable}. */
  writeSequenceable(value: Parcelable): boolean {
    this.writeParcelable(value);
    return true;
  }

  /** The 2022 spelling of {@link readParcelable}. */
  readSequenceable(dataIn: Parcelable): boolean {
    this.readParcelable(dataIn);
    return true;
  }

  writeArrayBuffer(buffer: ArrayBuffer, typeCode: TypeCode): void {
    const call = 'writeArrayBuffer';
    if (!(buffer instanceof ArrayBuffer)) throw parameterError(call, 'an ArrayBuffer', buffer);
    if (!(typeCode in TypeCode)) throw parameterError(call, 'a TypeCode', typeCode);
    codecs.BYTES.write(this.#parcel, new Uint8Array(buffer));
  }

  readArrayBuffer(typeCode: TypeCode): ArrayBuffer {
    if (!(typeCode in TypeCode)) throw parameterError('readArrayBuffer', 'a TypeCode', typeCode);
    return codecs.BYTES.read(this.#parcel).buffer as ArrayBuffer;
  }

  getSize(): number {
    return this.#parcel.size;
  }

  getWritePosition(): number {
    return this.#parcel.size;
  }

  getReadPosition(): number {
    return this.#parcel.readAt;
  }

  getReadableBytes(): number {
    return this.#parcel.size - this.#parcel.readAt;
  }

  rewindRead(position: number): void {
    if (!Number.isInteger(position) || position < 0 || position > this.#parcel.size) {
      throw parameterError('rewindRead', 'a position within the message', position);
    }
    this.#parcel.readAt = position;
  }

  reclaim(): void {
    this.#parcel = new Parcel();
  }

  /** Returns true, which the 2022 `MessageParcel` is tested for. */
  #writer<T>(codec: Codec<T>): (value: T) => boolean {
    return (value) => {
      codec.write(this.#parcel, value);
      return true;
    };
  }

  #reader<T>(codec: Codec<T>): () => T {
    return () => codec.read(this.#parcel);
  }

  #arrayReader<T>(codec: Codec<T[]>): ArrayReader<T> {
    return (dataIn: T[] = []) => Object.assign(dataIn, codec.read(this.#parcel));
  }
}
