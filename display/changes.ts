// What a tactic changed in a goal.
import { diffArrays } from 'diff';
import { afterNames, type Hypothesis } from '../prover/hypothesis';
import type { Range } from '../text/range';

type ShownHypothesis = Pick<Hypothesis, 'names' | 'text' | 'namesEnd'>;

/** As much of a goal as a page's markup holds. */
export interface ShownGoal {
  hypotheses: ShownHypothesis[];
  conclusion: string;
}

/** What is new in a goal, and the names of the hypotheses that it has lost. */
export interface GoalChanges {
  hypotheses: Range[][];
  conclusion: Range[];
  gone: string[];
}

const TOKEN = /[\p{L}\p{N}_']+|[()[\]{},;]|[^\p{L}\p{N}_'()[\]{},;\s]+/gu;
/** Terms further apart than this count as wholly different, which bounds the time that a step takes. */
const MOST_EDITS = 300;

const squeezed = (text: string) => text.replace(/\s+/g, ' ');

/** The parts of `after` that are not in `before`. Line breaks do not count: Coq moves them freely. */
function insertions(before: string, after: string, shift = 0): Range[] {
  const tokens = [...after.matchAll(TOKEN)];
  const words = tokens.map(([word]) => word);
  const changes = diffArrays<string>(before.match(TOKEN) ?? [], words, { maxEditLength: MOST_EDITS });
  if (!changes) return [{ start: shift, end: shift + after.length }];
  const runs: Range[] = [];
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

function hypothesisChanges(hypothesis: ShownHypothesis, before: Map<string, string>): Range[] {
  const { names, text, namesEnd } = hypothesis;
  const known = names.map((name) => before.get(name)).find((type) => type !== undefined);
  if (known === undefined) return [{ start: 0, end: text.length }];
  let end = 0;
  const newNames = names.flatMap((name) => {
    const start = text.indexOf(name, end);
    end = start + name.length;
    return before.has(name) ? [] : [{ start, end }];
  });
  return [...newNames, ...insertions(known, afterNames(hypothesis), namesEnd)];
}

/** What a tactic made of the first goal. */
export function changesOf(goals: ShownGoal[], before: ShownGoal[]): GoalChanges | undefined {
  const [[goal], [earlier, second]] = [goals, before];
  if (!goal || !earlier) return undefined;
  // When a goal is solved the next one comes up, and that is no change to either.
  if (goals.length < before.length && squeezed(second?.conclusion ?? '') === squeezed(goal.conclusion))
    return undefined;
  const types = new Map(
    earlier.hypotheses.flatMap((each) => each.names.map((name) => [name, afterNames(each)] as const)),
  );
  const kept = new Set(goal.hypotheses.flatMap(({ names }) => names));
  return {
    hypotheses: goal.hypotheses.map((hypothesis) => hypothesisChanges(hypothesis, types)),
    conclusion: insertions(earlier.conclusion, goal.conclusion),
    gone: [...types.keys()].filter((name) => !kept.has(name)),
  };
}
