import type { Answer, Failure, Goals } from './answers';

/**
 * A running Coq. Its state is the list of sentences accepted so far, and `depth` names a prefix of that list.
 * Calls are served one at a time, in the order in which they were made.
 */
export interface Prover {
  /** How many sentences are accepted and not retracted. */
  readonly depth: number;
  /** The goals at the present depth, while a proof is open. */
  readonly goals: Goals | undefined;
  /** Runs exactly one sentence. A failure leaves the state as it was; text that holds more than one is a failure. */
  run(sentence: string): Promise<RunAnswer>;
  /**
   * Says which sentences will be run next, so that Coq need not wait between them. Answers are the same either way,
   * but after a failure or any other call, the next one takes a replay.
   */
  foresee?(sentences: string[]): void;
  /** Goes back to the state after the first `depth` sentences. */
  retract(depth: number): Promise<void>;
  /**
   * Runs sentences in the state at `depth` (by default the present one), and forgets their effects afterwards.
   * So `['Set Printing All.', 'Check x.']` leaves the option as it was.
   */
  query(sentences: string | string[], depth?: number): Promise<Answer>;
  /** Stops the calls in progress, which then fail as `interrupted`. Does nothing while idle. */
  interrupt(): void;
  dispose(): Promise<void>;
}

export interface RunAnswer extends Answer {
  /** Set when the text failed because it is not one sentence: Coq ends it after this many characters, or wants more. */
  split?: number | 'more';
}

export interface LoadPath {
  flag: '-Q' | '-R';
  directory: string;
  logical: string;
}

export interface ProverOptions {
  /** Where relative file names, as in `Extraction "f.ml"`, start from. */
  cwd: string;
  loadPaths: LoadPath[];
  /** Further options, as `coqc` takes them. */
  args: string[];
  /** The `.v` file whose place in the load paths names the module. Without it the module is `Top`. */
  file?: string;
}

/** One installation of Coq. */
export interface Engine {
  /** Such as `8.16.1`. */
  readonly version: string;
  /** For people: `Coq 8.16.1`. */
  readonly name: string;
  /** Tells apart installations whose compiled files do not mix. Fit for a folder's name. */
  readonly id: string;
  /** Changes when a library is installed, replaced or removed. */
  librariesStamp(): string;
  /** Returns at once. Coq starts in the background, and the first call waits for it. */
  start(options: ProverOptions): Prover;
  /** Writes `options.file`'s `.vo` and `.glob` beside it. The range of a failure counts in that file's text. */
  compile(options: ProverOptions & { file: string }, signal?: AbortSignal): Promise<Failure | undefined>;
  /** The full names of the installed libraries, such as `Coq.Lists.List`. */
  libraries(): Promise<string[]>;
}
