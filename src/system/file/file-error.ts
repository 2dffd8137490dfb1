import { errorCode } from '../../base/errors.js';
import { describeValue, quote } from '../../base/text.js';
import { platformError } from '../../platform/platform-error.js';

/** The platform's code and message for each `errno`, and what usually lies behind it. */
const FAILURES = {
  EPERM: [13900001, 'Operation not permitted', 'this machine refused it'],
  ENOENT: [13900002, 'No such file or directory', 'the file, or a folder above it, does not exist'],
  EIO: [13900005, 'I/O error', "this machine's disk failed"],
  EBADF: [13900008, 'Bad file descriptor', 'the file is not open, or not open for this'],
  EAGAIN: [13900010, 'Try again', 'the file is not ready'],
  EACCES: [13900012, 'Permission denied', 'an app may write only below /data/storage'],
  EBUSY: [13900014, 'Device or resource busy', 'something else holds the file open'],
  EEXIST: [13900015, 'File exists', 'it is already there; check with access first'],
  ENOTDIR: [13900018, 'Not a directory', 'a file is where a folder is needed'],
  EISDIR: [13900019, 'Is a directory', 'a folder is where a file is needed'],
  EINVAL: [13900020, 'Invalid argument', 'an argument is of the wrong type or out of range'],
  EMFILE: [13900022, 'Too many open files', 'close the files that are no longer needed'],
  EFBIG: [13900024, 'File too large', "the size is beyond this machine's limit"],
  ENOSPC: [13900025, 'No space left on device', "this machine's disk is full"],
  EROFS: [13900027, 'Read-only file system', 'the data folder cannot be written to'],
  ENAMETOOLONG: [13900030, 'File name too long', 'use a shorter name'],
  ENOTEMPTY: [13900032, 'Directory not empty', 'the destination has files in it'],
  UNKNOWN: [13900042, 'Unknown error', 'this machine reported an unexpected failure'],
} as const;

type Errno = keyof typeof FAILURES;

/** A failure in the form in which Node.js reports one, for `toPlatformError` to translate. */
export class FileFailure extends Error {
  constructor(
    readonly code: Errno,
    cause: string = FAILURES[code][2],
  ) {
    super(cause);
  }
}

/** The bytes of another device's file are on their way. An asynchronous call waits for `ended`. */
export class StillArriving extends FileFailure {
  constructor(readonly ended: Promise<unknown>) {
    super(
      'EAGAIN',
      'the file is still arriving from another device, and the emulator cannot wait in a Sync call; use the asynchronous form',
    );
  }
}

export function invalidArgument(expected: string, actual: unknown): FileFailure {
  return new FileFailure('EINVAL', `it takes ${expected}, not ${describeValue(actual)}`);
}

/** Says what failed in the app's own terms: a path on this machine would mean nothing to it. */
export function toPlatformError(error: unknown, call: string, [subject]: unknown[]): Error {
  // A TypeError comes from an option of the wrong type.
  const errno = error instanceof TypeError ? 'EINVAL' : String(errorCode(error));
  const known = Object.hasOwn(FAILURES, errno) ? (errno as Errno) : 'UNKNOWN';
  const [code, message, usualCause] = FAILURES[known];
  const detail = known === 'UNKNOWN' ? `${usualCause} (${errno})` : usualCause;
  const cause = error instanceof FileFailure ? error.message : detail;
  const on =
    typeof subject === 'string' && call !== 'fileIo.write' ? ` on ${quote(subject, 200)}` : '';
  return platformError(code, message, {
    id: 'file-error',
    hint: `${call} failed${on}: ${cause}.`,
  });
}
