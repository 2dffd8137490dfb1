import { platformError } from '../../platform/platform-error.js';

/** The codes of what `rpc` throws. */
export enum ErrorCode {
  CHECK_PARAM_ERROR = 401,
  OS_MMAP_ERROR = 1900001,
  OS_IOCTL_ERROR = 1900002,
  WRITE_TO_ASHMEM_ERROR = 1900003,
  READ_FROM_ASHMEM_ERROR = 1900004,
  ONLY_PROXY_OBJECT_PERMITTED_ERROR = 1900005,
  ONLY_REMOTE_OBJECT_PERMITTED_ERROR = 1900006,
  COMMUNICATION_ERROR = 1900007,
  PROXY_OR_REMOTE_OBJECT_INVALID_ERROR = 1900008,
  WRITE_DATA_TO_MESSAGE_SEQUENCE_ERROR = 1900009,
  READ_DATA_FROM_MESSAGE_SEQUENCE_ERROR = 1900010,
  PARCEL_MEMORY_ALLOC_ERROR = 1900011,
  CALL_JS_METHOD_ERROR = 1900012,
  OS_DUP_ERROR = 1900013,
}

/** What an `ArrayBuffer` holds. */
export enum TypeCode {
  INT8_ARRAY = 0,
  UINT8_ARRAY = 1,
  INT16_ARRAY = 2,
  UINT16_ARRAY = 3,
  INT32_ARRAY = 4,
  UINT32_ARRAY = 5,
  FLOAT32_ARRAY = 6,
  FLOAT64_ARRAY = 7,
  BIGINT64_ARRAY = 8,
  BIGUINT64_ARRAY = 9,
}

const CAPACITY = 200 * 1024;
const ALIGNMENT = 4;

/** The bytes of a message. They carry no types, so reads must follow the order of the writes. */
export class Parcel {
  readAt = 0;
  size: number;
  #bytes: Buffer;

  constructor(bytes = Buffer.alloc(0)) {
    this.#bytes = bytes;
    this.size = bytes.length;
  }

  get content(): Buffer {
    return this.#bytes.subarray(0, this.size);
  }

  /** Room for the next value. */
  append(length: number): Buffer {
    const end = this.size + aligned(length);
    if (end > CAPACITY) {
      throw platformError(
        ErrorCode.WRITE_DATA_TO_MESSAGE_SEQUENCE_ERROR,
        'Failed to write data to the message sequence.',
        { id: 'parcel-full', hint: `A message holds ${CAPACITY} bytes, and this needs ${end}.` },
      );
    }
    if (end > this.#bytes.length) this.#bytes = Buffer.concat([this.content], end * 2);
    const room = this.#bytes.subarray(this.size, this.size + length);
    this.size = end;
    return room;
  }

  take(length: number): Buffer {
    if (length < 0 || this.readAt + length > this.size) {
      throw platformError(
        ErrorCode.READ_DATA_FROM_MESSAGE_SEQUENCE_ERROR,
        'Failed to read data from the message sequence.',
        {
          id: 'parcel-overread',
          hint: 'A read went past the end of the message. Read the types that were written, in their order.',
        },
      );
    }
    const bytes = this.#bytes.subarray(this.readAt, this.readAt + length);
    this.readAt += aligned(length);
    return bytes;
  }
}

function aligned(length: number): number {
  return Math.ceil(length / ALIGNMENT) * ALIGNMENT;
}
