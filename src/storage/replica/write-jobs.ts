import type { Signal } from '../../base/signal.js';
import type { Change, Mutation } from '../types.js';
import type { StampClock } from './clock.js';
import type { Draft } from './draft.js';
import { stageWrite } from './local-write.js';
import type { MergeResult } from './remote-write.js';
import { WriteJob } from './write-queue.js';

/** What one write, or one page from a peer, changed. Each key appears once. */
export interface ChangeSet {
  readonly origin: 'local' | 'remote';
  readonly changes: readonly Change[];
}

export function announce(changed: Signal<ChangeSet>, changeSet: ChangeSet | undefined): void {
  if (changeSet?.changes.length) changed.emit(changeSet);
}

export class LocalWrite extends WriteJob<void> {
  #changeSet: ChangeSet | undefined;

  constructor(
    private readonly mutations: readonly Mutation[],
    private readonly clock: StampClock,
    private readonly changed: Signal<ChangeSet>,
  ) {
    super();
  }

  stage(draft: Draft): void {
    const changes = stageWrite(draft, this.mutations, this.clock.after(draft.state.clock));
    this.#changeSet = { origin: 'local', changes };
  }

  committed(): void {
    announce(this.changed, this.#changeSet);
    this.#changeSet = undefined;
    this.resolve();
  }
}

export class RemoteWrite extends WriteJob<MergeResult> {
  #result!: MergeResult;

  constructor(
    private readonly merge: (draft: Draft) => MergeResult,
    private readonly changed: Signal<ChangeSet>,
  ) {
    super();
  }

  stage(draft: Draft): void {
    this.#result = this.merge(draft);
  }

  committed(): void {
    announce(this.changed, { origin: 'remote', changes: this.#result.changes });
    this.resolve(this.#result);
  }
}
