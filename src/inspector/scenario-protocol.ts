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

export interface ScenariosState {
  readonly revision: string;
  readonly replay?: ReplayState;
}

export interface ScenarioApi {
  /** Answers once the revision is another. */
  scenarios(request: { readonly revision: string }): ScenariosState;
  play(request: { readonly how: 'next' | 'all' | 'pause' | 'again' }): void;
}
