import { highlightTerm } from '../coq/highlight';
import type { Goal, ProofView } from '../prover/answers';
import { hypothesisLines, hypothesisNames, nameOf, proofStatus } from './goals';
import { escapeHtml } from './html';
import { markUp } from './markup';
import { box, pre, styleMarks, STYLES } from './notebook-style';

function termHtml(text: string, variables?: ReadonlySet<string>): string {
  return markUp(text, [styleMarks(highlightTerm(text, variables))]);
}

function sequentHtml(goal: Goal): string {
  const variables = new Set(hypothesisNames(goal));
  const hypotheses = goal.hypotheses.length > 0 ? pre(termHtml(hypothesisLines(goal).join('\n'), variables)) : '';
  return hypotheses + box(STYLES.conclusion, pre(termHtml(goal.conclusion, variables)));
}

/** The first goal in full and the others by their conclusions, as a proof assistant shows them. */
export function goalsHtml(view: ProofView, lead = ''): string {
  const { summary, waiting } = proofStatus(view);
  const [first, ...others] = view.goals;
  const other = (goal: Goal, index: number) =>
    pre(escapeHtml(`goal ${index + 2}${nameOf(goal)}`), STYLES.quiet) +
    pre(termHtml(goal.conclusion, new Set(hypothesisNames(goal))));
  const parts = [
    pre(escapeHtml(lead + summary + nameOf(first)), first || waiting.length > 0 ? STYLES.quiet : STYLES.good),
    first ? box(STYLES.goal, sequentHtml(first)) : '',
    ...[...others.map(other), ...waiting.map((text) => pre(termHtml(text)))].map((html) => box(STYLES.otherGoal, html)),
  ];
  return box(STYLES.goals, parts.join(''));
}
