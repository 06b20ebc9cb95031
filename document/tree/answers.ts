// Coq's answers as a chapter's tree holds them, and what the author has asked to be done with them.
import type { ProofView } from '../../prover/answers';
import type { Range } from '../../text/range';
import type { ErrorRecord, SentenceRecord } from '../record';

export interface Proof extends Range {
  statement: PlacedSentence;
  outcome: 'proved' | 'admitted' | 'aborted' | 'unfinished';
}

/** A sentence of the record, with its range in string indexes. */
export interface PlacedSentence extends Omit<SentenceRecord, 'goals'>, ProofView {
  /** The proof that this sentence states, continues or ends. */
  within?: Proof;
}

/** A record laid over its chapter's text. All ranges are in string indexes. */
export interface PlacedRecord {
  isAccepted: boolean;
  sentences: PlacedSentence[];
  proofs: Proof[];
  error?: ErrorRecord;
  /** Code from here on was not checked. */
  checkedTo: number;
}

export type Visibility = 'show' | 'fold' | 'hide';
export type Settings = Partial<Record<'goals' | 'output' | 'proof', Visibility>>;

/** What the `(* rocqbook: … *)` comments of a chapter ask for. */
export interface Controls {
  settings: Map<PlacedSentence, Settings>;
  /** The comments that are not shown, each with the blanks that would be left over without it. */
  comments: Range[];
}
