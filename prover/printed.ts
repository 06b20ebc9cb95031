// Goals as they are saved and sent: in the cache, the JSON record and the messages to JupyterLab.
import { memoised } from '../text/memo';
import type { Goal, ProofView } from './answers';
import { readHypothesis } from './hypothesis';

export interface PrintedGoal {
  /** As Coq prints them: `n, m : nat` or `k := 2 : nat`. */
  hypotheses: string[];
  conclusion: string;
  /** The name that `[name]: {` selects, if the user gave one. */
  name?: string;
}

export interface PrintedView extends Omit<ProofView, 'goals'> {
  goals: PrintedGoal[];
}

export function printView(view: ProofView): PrintedView {
  const goals = view.goals.map((goal) => ({ ...goal, hypotheses: goal.hypotheses.map(({ text }) => text) }));
  return { ...view, goals };
}

// The steps of a proof repeat most of their hypotheses.
const read = memoised(readHypothesis);

export function readGoals(goals: PrintedGoal[]): Goal[] {
  return goals.map((goal) => ({ ...goal, hypotheses: goal.hypotheses.map(read) }));
}

export const readView = (view: PrintedView): ProofView => ({ ...view, goals: readGoals(view.goals) });
