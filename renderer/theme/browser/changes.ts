import { diffArrays } from 'diff';
import { splitHypothesis } from '../../../display/goals';
import type { Range as Span } from '../../../prover/answers';
import { element } from './elements';

const TOKEN = /[\p{L}\p{N}_']+|[()[\]{},;]|[^\p{L}\p{N}_'()[\]{},;\s]+/gu;
/** Terms further apart than this count as wholly different, which bounds the time that a step takes. */
const MOST_EDITS = 300;

const textOf = (node: Node | null) => node?.textContent?.trimEnd() ?? '';
const hypothesesOf = (goals: Element) => [...goals.querySelectorAll(':scope > span:not([class])')];
const squeezed = (text: string) => text.replace(/\s+/g, ' ');

/** The parts of `after` that are not in `before`. Line breaks do not count: Coq moves them freely. */
function insertions(before: string, after: string, shift = 0): Span[] {
  const tokens = [...after.matchAll(TOKEN)];
  const words = tokens.map(([word]) => word);
  const changes = diffArrays<string>(before.match(TOKEN) ?? [], words, { maxEditLength: MOST_EDITS });
  if (!changes) return [{ start: shift, end: shift + after.length }];
  const runs: Span[] = [];
  let next = 0;
  for (const { added, removed, count } of changes) {
    if (removed) continue;
    const last = runs.at(-1);
    // Among equal tokens, as in `)))`, take for new the ones that join up with the change before them.
    const joins = last && words.slice(last.end, next).every((word, index) => word === words[last.end + count + index]);
    if (added && joins) last.end += count;
    else if (added) runs.push({ start: next, end: next + count });
    next += count;
  }
  return runs.map(({ start, end }) => ({
    start: shift + (tokens[start]?.index ?? 0),
    end: shift + (tokens[end - 1]?.index ?? 0) + (words[end - 1]?.length ?? 0),
  }));
}

/** Highlights some sorted parts of an element's text. */
function highlight(line: Element, spans: Span[]): void {
  const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  let offset = 0;
  for (const text of texts) {
    const [from, to] = [offset, (offset += text.length)];
    for (const { start, end } of spans.filter((span) => span.start < to && span.end > from).reverse()) {
      const range = new Range();
      range.setStart(text, Math.max(start, from) - from);
      range.setEnd(text, Math.min(end, to) - from);
      range.surroundContents(element('mark'));
    }
  }
}

function hypothesisChanges(text: string, before: Map<string, string>): Span[] {
  const { names, rest } = splitHypothesis(text);
  const known = names.map((name) => before.get(name)).find((type) => type !== undefined);
  if (known === undefined) return [{ start: 0, end: text.length }];
  let end = 0;
  const newNames = names.flatMap((name) => {
    const start = text.indexOf(name, end);
    end = start + name.length;
    return before.has(name) ? [] : [{ start, end }];
  });
  return [...newNames, ...insertions(known, rest, text.length - rest.length)];
}

/** Highlights in `goals` what a tactic made of the goals `before` it, and names the hypotheses that it removed. */
export function showChanges(goals: Element, before: Element): void {
  const [conclusion, earlier] = [goals.querySelector('.is'), before.querySelector('.is')];
  if (!conclusion || !earlier) return;
  // When a goal is solved the next one comes up, and that is no change to either.
  const others = before.querySelectorAll('.or');
  const fewer = goals.querySelectorAll('.or').length < others.length;
  if (fewer && squeezed(textOf(others.item(0))) === squeezed(textOf(conclusion))) return;

  const types = new Map<string, string>();
  for (const hypothesis of hypothesesOf(before)) {
    const { names, rest } = splitHypothesis(textOf(hypothesis));
    for (const name of names) types.set(name, rest);
  }
  const gone = new Set(types.keys());
  for (const hypothesis of hypothesesOf(goals)) {
    for (const name of splitHypothesis(textOf(hypothesis)).names) gone.delete(name);
    highlight(hypothesis, hypothesisChanges(textOf(hypothesis), types));
  }
  highlight(conclusion, insertions(textOf(earlier), textOf(conclusion)));
  if (gone.size > 0)
    conclusion.after(element('small', { textContent: `No longer in the context: ${[...gone].join(', ')}` }));
}
