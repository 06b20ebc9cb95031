// What completion and inspection are given.
import type { Goals } from '../../../prover/answers';
import type { Prover } from '../../../prover/prover';

/** The place in a notebook from which help is asked. */
export interface AssistContext {
  prover: Prover;
  /** The state in which names are looked up. */
  depth: number;
  /** The goals at that depth, while a proof is open. */
  goals: Goals | undefined;
  /** The full names of the libraries that `Require` can load. */
  modules(): Promise<string[]>;
}
