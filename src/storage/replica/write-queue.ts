import { toError } from '../../base/errors.js';
import { Future, type Receiver } from '../../base/future.js';
import type { Draft } from './draft.js';

/** Stop adding to a commit at about this size, so that others get their turn. */
const MAX_GROUP_SIZE = 256 * 1024;

export interface Committer {
  /** Undefined when ready; otherwise resolves when a draft can be made, or rejects. */
  prepare(): Promise<void> | undefined;
  draft(): Draft;
  commit(draft: Draft): Promise<void>;
  committed(draft: Draft): void;
}

/** A write, and the future of its outcome. */
export abstract class WriteJob<T> extends Future<T> {
  /** May run twice, so it must change nothing but the draft and the job. */
  abstract stage(draft: Draft): void;
  /** Announces the write and resolves. */
  abstract committed(): void;
}

interface Task extends Receiver<unknown> {
  run(): unknown;
}

type Job = WriteJob<unknown> | Task;

/** Runs a replica's operations in call order. Neighbouring writes share one commit. */
export class WriteQueue {
  #jobs: Job[] = [];
  #draining = false;

  constructor(private readonly committer: Committer) {}

  get idle(): boolean {
    return !this.#draining;
  }

  write<T>(job: WriteJob<T>): Future<T> {
    this.#add(job);
    return job;
  }

  /** Runs `run` alone, after everything before it has been committed. */
  run<T>(run: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => this.#add({ run, resolve, reject }));
  }

  #add(job: Job): void {
    this.#jobs.push(job);
    if (this.#draining) return;
    this.#draining = true;
    void this.#drain();
  }

  async #drain(): Promise<void> {
    // Not at once, so that the calls of this same turn share the commit.
    await Promise.resolve();
    while (this.#jobs.length > 0) {
      const jobs = this.#jobs;
      this.#jobs = [];
      for (let next = 0, job = jobs[0]; job; job = jobs[next]) {
        try {
          if ('run' in job) {
            job.resolve(await job.run());
            next++;
          } else {
            const preparing = this.committer.prepare();
            if (preparing) await preparing;
            next += await this.#commitGroup(jobs, next, jobs.length);
          }
        } catch (error) {
          job.reject(toError(error));
          next++;
        }
      }
    }
    this.#draining = false;
  }

  /** Settles the writes from `start` on that fit one commit, and returns how many they were. */
  async #commitGroup(jobs: readonly Job[], start: number, end: number): Promise<number> {
    const draft = this.committer.draft();
    const staged: WriteJob<unknown>[] = [];
    for (let at = start; at < end && draft.size < MAX_GROUP_SIZE; at++) {
      const job = jobs[at];
      if (!job || 'run' in job) break;
      try {
        job.stage(draft);
        staged.push(job);
      } catch (error) {
        if (at === start) throw error;
        // It may have left half of itself in the draft. It will head the next group, and fail alone.
        return this.#commitGroup(jobs, start, at);
      }
    }
    try {
      await this.committer.commit(draft);
    } catch (error) {
      for (const job of staged) job.reject(error);
      return staged.length;
    }
    this.committer.committed(draft);
    for (const job of staged) job.committed();
    return staged.length;
  }
}
