import { highlightTerm } from '../../coq/highlight';
import { classMarks } from '../../display/faces';
import { nameOf, proofStatus } from '../../display/goals';
import { escapeHtml } from '../../display/html';
import { markUp } from '../../display/markup';
import type { ProofView } from '../../prover/answers';
import { afterNames, type Hypothesis } from '../../prover/hypothesis';
import { Memo, memoised } from '../../text/memo';

const termHtml = (term: string) => markUp(term, [classMarks(highlightTerm(term))]);

// The steps of a proof repeat most of their hypotheses.
const conclusion = memoised(termHtml);
const rendered = new Memo<string>();

function hypothesisHtml(hypothesis: Hypothesis): string {
  const { text, namesEnd } = hypothesis;
  let html = rendered.get(text);
  if (html === undefined) {
    html = `<span><b>${escapeHtml(text.slice(0, namesEnd))}</b>${termHtml(afterNames(hypothesis))}\n</span>`;
    rendered.set(text, html);
  }
  return html;
}

const caption = (text: string) => `<small>${escapeHtml(text)}\n</small>`;
const other = (text: string) => `<span class="or">${conclusion(text)}\n</span>`;

/**
 * Goals are the bulk of a page, so the markup is spare: a `small` is a caption, a bare `span` a hypothesis, `.is` the
 * first conclusion and `.or` another. Each ends its line, so that the goals read well as bare text too.
 */
export function goalsHtml(view: ProofView): string {
  const { summary, waiting } = proofStatus(view);
  const [first, ...others] = view.goals;
  return [
    caption(summary + nameOf(first)),
    first
      ? `${first.hypotheses.map(hypothesisHtml).join('')}<span class="is">${conclusion(first.conclusion)}\n</span>`
      : '',
    ...others.map((goal, index) => caption(`goal ${index + 2}${nameOf(goal)}`) + other(goal.conclusion)),
    ...waiting.map(other),
  ].join('');
}
