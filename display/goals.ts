import type { Goal, ProofView } from '../prover/answers';

export function hypothesisNames({ hypotheses }: Goal): string[] {
  return hypotheses.flatMap(({ names }) => names);
}

export const hypothesisLines = ({ hypotheses }: Goal) => hypotheses.map(({ text }) => text);

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** One line on where an open proof stands, and the conclusions that wait when no goal is in focus. */
export function proofStatus({ goals, proof }: ProofView): { summary: string; waiting: string[] } {
  const { background = [], shelved = [], givenUp = [] } = proof ?? {};
  if (goals.length > 0) {
    const others = Object.entries({ unfocused: background, shelved, 'given up': givenUp })
      .filter(([, list]) => list.length > 0)
      .map(([state, list]) => `${list.length} ${state}`);
    return { summary: [plural(goals.length, 'goal'), ...others].join(', '), waiting: [] };
  }
  if (background.length > 0) {
    return { summary: `This case is done. ${plural(background.length, 'goal')} to go:`, waiting: background };
  }
  if (shelved.length > 0) return { summary: `${plural(shelved.length, 'goal')} on the shelf:`, waiting: shelved };
  if (givenUp.length > 0) return { summary: `${plural(givenUp.length, 'goal')} given up:`, waiting: givenUp };
  return { summary: 'No more goals.', waiting: [] };
}

/** What follows a goal's caption, if the goal has a name. */
export const nameOf = (goal?: Goal) => (goal?.name ? ` (?${goal.name})` : '');

/** The goals as plain text: the first in full, the others by their conclusions, as Coq shows them. */
export function goalsText(view: ProofView): string {
  const { summary, waiting } = proofStatus(view);
  const [first, ...others] = view.goals;
  const indent = (text: string) => text.replace(/^/gm, '  ');
  return [
    summary + nameOf(first),
    ...(first ? [indent([...hypothesisLines(first), '─'.repeat(30), first.conclusion].join('\n'))] : []),
    ...others.map((goal, index) => `goal ${index + 2}${nameOf(goal)}:\n${indent(goal.conclusion)}`),
    ...waiting.map(indent),
  ].join('\n\n');
}
