import { howToRaise, limit } from '../text/limits';
import type { Message } from './answers';
import type { PrintedGoal, PrintedView } from './printed';

/** The start of a text, without half a character at its end. */
export const startOf = (text: string, length: number) => text.slice(0, length).replace(/\p{Cs}$/u, '');

export function cutText(text: string, most = limit('sentenceOutput')): string {
  if (text.length <= most) return text;
  return `${startOf(text, most)}… [Cut after ${most} characters. ${howToRaise('sentenceOutput')}]`;
}

/** A sentence's messages up to the limit, and then a notice. */
export function cutMessages(messages: Message[]): Message[] {
  if (messages.length === 0) return messages;
  const most = limit('sentenceOutput');
  let room = most;
  const at = messages.findIndex(({ text }) => (room -= text.length + 1) < -1);
  const last = messages[at];
  if (!last) return messages;
  const text = startOf(last.text, Math.max(0, last.text.length + room + 1));
  const tags = last.tags?.filter(({ end }) => end <= text.length);
  const notice = `… [Cut after ${most} characters. ${howToRaise('sentenceOutput')}]`;
  return [...messages.slice(0, at), { ...last, text, ...(tags && { tags }) }, { level: 'notice', text: notice }];
}

/** Goals with each term cut by itself, so that a huge hypothesis does not hide the conclusion. */
export function cutView(view: PrintedView): PrintedView {
  if (!view.proof) return view;
  const most = limit('sentenceOutput');
  const cut = (texts: string[]) => texts.map((text) => cutText(text, most));
  const cutGoal = (goal: PrintedGoal) => ({
    ...goal,
    hypotheses: cut(goal.hypotheses),
    conclusion: cutText(goal.conclusion, most),
  });
  const { background, shelved, givenUp } = view.proof;
  return {
    goals: view.goals.map(cutGoal),
    proof: { background: cut(background), shelved: cut(shelved), givenUp: cut(givenUp) },
  };
}
