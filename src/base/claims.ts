// A claim is an empty file that counts only while the process that left it lives. The system says
// whether it does, so neither a kill nor a process id that is used again leaves a false claim.
import { closeSync, constants, mkdirSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { atExit } from './at-exit.js';
import { errorCode } from './errors.js';
import { listFolder } from './files.js';
import { onceSeen } from './transient.js';

export interface Claim {
  readonly pid: number;
  readonly label: string;
  readonly isLive: () => boolean;
}

/** Flags of `open` that lock a file until it is closed. Node.js passes them on, but names none. */
const LOCKING = {
  // UV_FS_O_EXLOCK shares the file with nobody.
  win32: { hold: 0x1000_0000, probe: 0, refusal: 'EBUSY' },
  // O_EXLOCK, and O_SHLOCK with O_NONBLOCK.
  darwin: { hold: 0x20, probe: 0x10 | 0x4, refusal: 'EAGAIN' },
}[process.platform as string];

const NAME = /^(\d+)-(\d+)-(.+)$/;

/** Returns the function that withdraws the claim. Its name says it all, so none is half written. */
export function leaveClaim(folder: string, label: string): () => void {
  let isWanted = true;
  let withdraw: (() => void) | undefined;
  onceSeen(folder, () => {
    if (!isWanted) return;
    const path = join(folder, `${process.pid}-${startTimeOf(process.pid)}-${label}`);
    mkdirSync(folder, { recursive: true });
    const descriptor = create(path);
    withdraw = atExit(() => {
      closeSync(descriptor);
      discard(path);
    });
  });
  return () => {
    isWanted = false;
    withdraw?.();
  };
}

/** The claims in a folder. Those of processes that have ended are removed. */
export function liveClaims(folder: string): Claim[] {
  return listFolder(folder).flatMap((name) => {
    const [, pid, startTime, label] = NAME.exec(name) ?? [];
    if (label === undefined) return [];
    const path = join(folder, name);
    const isLive = (): boolean => isHeld(path, Number(pid), startTime);
    if (isLive()) return { pid: Number(pid), label, isLive };
    discard(path);
    return [];
  });
}

function create(path: string): number {
  const flags = constants.O_WRONLY | constants.O_CREAT;
  try {
    return openSync(path, flags | (LOCKING?.hold ?? 0));
  } catch (error) {
    if (errorCode(error) !== 'ENOTSUP') throw error;
    return openSync(path, flags);
  }
}

function isHeld(path: string, pid: number, startTime: string | undefined): boolean {
  try {
    closeSync(openSync(path, constants.O_RDONLY | (LOCKING?.probe ?? 0)));
    if (LOCKING) return false;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return false;
    if (LOCKING && errorCode(error) === LOCKING.refusal) return true;
  }
  // Linux has no such flag, and some network drives have no locks.
  return isRunning(pid) && startTimeOf(pid) === startTime;
}

function discard(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // It is void all the same, and the next reader of the folder tries again.
  }
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Tells a process from a later one with the same id, on Linux; elsewhere '0'. */
function startTimeOf(pid: number): string {
  if (LOCKING) return '0';
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const isZombie = fields[0] === 'Z';
    return isZombie ? '0' : (fields[19] ?? '0');
  } catch {
    return '0';
  }
}
