// What Coq answers to a sentence, whichever engine runs it.
import type { Range } from '../text/range';
import type { Hypothesis } from './hypothesis';

/** A place in a source as Coq counts it: lines from 1, and columns from 0 in bytes. */
export interface Place {
  line: number;
  column: number;
}

/** Coq's own markup on a part of a message, such as `constr.keyword` or `constr.variable`. Tags do not overlap. */
export interface Tag extends Range {
  name: string;
}

export interface Message {
  level: 'debug' | 'info' | 'notice' | 'warning' | 'error';
  text: string;
  tags?: Tag[];
}

export interface Goal {
  hypotheses: Hypothesis[];
  conclusion: string;
  /** The name that `[name]: {` selects, if the user gave one. */
  name?: string;
}

export interface Goals {
  focused: Goal[];
  background: Goal[];
  shelved: Goal[];
  givenUp: Goal[];
}

export interface Failure {
  /** After `crashed`, the prover's next call starts Coq again and replays the accepted sentences. */
  kind: 'rejected' | 'interrupted' | 'crashed';
  text: string;
  /** The place at fault, in the text that was given. */
  range?: Range;
}

export const INTERRUPTED: Failure = { kind: 'interrupted', text: 'Interrupted.' };

export interface Answer {
  messages: Message[];
  /** After an accepted sentence, while a proof is open. */
  goals?: Goals;
  failure?: Failure;
}

/** A proof as it is shown: the focused goals in full, and the conclusions of the others. */
export interface ProofView {
  goals: Goal[];
  /** Present exactly while a proof is open. */
  proof?: { background: string[]; shelved: string[]; givenUp: string[] };
}

export function viewOf(goals: Goals | undefined): ProofView {
  if (!goals) return { goals: [] };
  const conclusions = (list: Goal[]) => list.map((goal) => goal.conclusion);
  return {
    goals: goals.focused,
    proof: {
      background: conclusions(goals.background),
      shelved: conclusions(goals.shelved),
      givenUp: conclusions(goals.givenUp),
    },
  };
}

/** Whether Coq rejected a text because the sentence goes on past its end. */
export function wantsMore(text: string, { text: reason, range }: Failure): boolean {
  return /^Syntax error/i.test(reason) && range !== undefined && range.end >= text.trimEnd().length;
}
