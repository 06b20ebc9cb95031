import { classMarks } from '../../display/faces';
import { proofStatus, splitHypothesis } from '../../display/goals';
import { highlightTerm } from '../../display/highlight';
import { escapeHtml } from '../../display/html';
import { markUp } from '../../display/markup';
import type { ProofView } from '../../prover/answers';

function memoised(draw: (text: string) => string): (text: string) => string {
  const drawn = new Map<string, string>();
  return (text) => {
    let html = drawn.get(text);
    if (html === undefined) drawn.set(text, (html = draw(text)));
    return html;
  };
}

const termHtml = (term: string) => markUp(term, [classMarks(highlightTerm(term))]);

/**
 * Draws the goals of one chapter, whose steps repeat most of their hypotheses. Goals are the bulk of a page, so the
 * markup is spare: a `small` is a caption, a bare `span` a hypothesis, `.is` the first conclusion and `.or` another.
 * Each ends its line, so that the goals read well as bare text too.
 */
export function goalDrawer(): (view: ProofView) => string {
  const conclusion = memoised(termHtml);
  const hypothesis = memoised((text) => {
    const { rest } = splitHypothesis(text);
    return `<span><b>${escapeHtml(text.slice(0, text.length - rest.length))}</b>${termHtml(rest)}\n</span>`;
  });
  const caption = (text: string) => `<small>${escapeHtml(text)}\n</small>`;
  const other = (text: string) => `<span class="or">${conclusion(text)}\n</span>`;
  const named = (name?: string) => (name ? ` (?${name})` : '');
  return (view) => {
    const { summary, waiting } = proofStatus(view);
    const [first, ...others] = view.goals;
    return [
      caption(summary + named(first?.name)),
      first
        ? `${first.hypotheses.map(hypothesis).join('')}<span class="is">${conclusion(first.conclusion)}\n</span>`
        : '',
      ...others.map((goal, index) => caption(`goal ${index + 2}${named(goal.name)}`) + other(goal.conclusion)),
      ...waiting.map(other),
    ].join('');
  };
}
