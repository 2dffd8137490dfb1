import { readFileSync } from 'node:fs';
import { errorCode } from './errors.js';

/** Whether the process that had this id and this `startTimeOf` is still running. */
export function isSameProcess(pid: number, startTime: string | undefined): boolean {
  return isRunning(pid) && startTimeOf(pid) === startTime;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Tells a process from a later one with the same id, where the system shows it; else '0'. */
export function startTimeOf(pid: number): string {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const isZombie = fields[0] === 'Z';
    return isZombie ? '0' : (fields[19] ?? '0');
  } catch {
    return '0';
  }
}
