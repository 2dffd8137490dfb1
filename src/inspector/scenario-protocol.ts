// What the page and the server say to each other about scenarios.

/** A sentence in each language of the page. */
export type Said = Readonly<Record<'en' | 'zh-CN', string>>;

/** What `arkdata replay` makes of a scenario. */
export interface Verdict {
  readonly status: 'pending' | 'passed' | 'failed';
  readonly text?: string;
}

export interface ReplayState {
  readonly name: string;
  readonly finding?: { readonly kind: string; readonly message?: string };
  readonly steps: readonly {
    readonly words: Said;
    /** It is not in the file: the finding's check does it afterwards. */
    readonly isClosing: boolean;
    readonly failure?: string;
  }[];
  readonly played: number;
  readonly isPlaying: boolean;
  readonly verdict?: Verdict;
}

export interface RecordingState {
  readonly isOn: boolean;
  readonly steps: readonly Said[];
  /** Whether something was done that no step can say. */
  readonly hasGaps: boolean;
  readonly verdict?: Verdict;
}

export interface SearchState {
  readonly isRunning: boolean;
  readonly runs: number;
  readonly steps: number;
  /** The findings are counted as they come, and listed at the end. */
  readonly found: number;
  readonly findings: readonly {
    readonly kind: string;
    readonly message: string;
    readonly location: string | undefined;
    readonly remedy: string;
    readonly file: string;
    readonly steps: readonly Said[];
  }[];
  readonly notes: readonly string[];
  /** Whether it ended having stored something, so that no findings is good news. */
  readonly hasChecked: boolean;
}

export interface ScenariosState {
  readonly revision: string;
  /** The app's line that has kept the process from answering. */
  readonly busyAt?: string;
  readonly replay?: ReplayState;
  readonly canRecord: boolean;
  readonly recording?: RecordingState;
  readonly canExplore: boolean;
  readonly search?: SearchState;
}

/** The words of `arkdata do`. */
export interface Order {
  readonly device: string;
  readonly verb: string;
  readonly target?: string;
  readonly text?: string;
  readonly beside?: string;
  readonly index?: number;
  readonly absent?: boolean;
}

/** One line of the answer to `dump`. */
export interface DumpPart {
  readonly text?: string;
  readonly warning?: string;
  readonly failure?: string;
  readonly isLast?: boolean;
}

export interface ScenarioApi {
  /** Answers once the revision is another. */
  scenarios(request: { readonly revision: string }): ScenariosState;
  play(request: { readonly how: 'next' | 'all' | 'pause' | 'again' }): void;
  record(request: { readonly how: 'start' | 'stop' | 'discard' }): void;
  /** What an `expect` could name. */
  texts(request: { readonly device: string }): readonly string[];
  expect(request: {
    readonly device: string;
    readonly text: string;
    readonly absent: boolean;
  }): void;
  dropStep(request: { readonly index: number }): void;
  recorded(request: { readonly form: 'scenario' | 'test' }): string;
  explore(request: { readonly how: 'start' | 'stop' | 'discard' }): void;
  /** Answers with the address of another inspector, which replays it. */
  showFinding(request: { readonly index: number }): string;
  do(request: Order): { readonly lines: readonly string[]; readonly failure?: string };
  /** Answers with a `DumpPart` in JSON on each line. */
  dump(request: { readonly decrypt: boolean; readonly ascii: boolean }): void;
}
