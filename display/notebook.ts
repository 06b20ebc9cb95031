// Coq's answers as a notebook's outputs.
import { commandOf } from '../coq/sentences';
import type { Message, ProofView } from '../prover/answers';
import type { Step } from '../prover/run';
import { startOf } from '../prover/truncate';
import { howToRaise, limit } from '../text/limits';
import { goalsText, plural } from './goals';
import { escapeHtml } from './html';
import { markUp } from './markup';
import { highlightMessage } from './message-faces';
import { goalsHtml } from './notebook-goals';
import { box, pre, styleMarks, STYLES } from './notebook-style';

/** A notebook's output, as a MIME bundle. */
export type Output = Record<'text/plain' | 'text/html', string>;

export type Answered = Pick<Step, 'text' | 'messages'>;

const output = (text: string, html: string): Output => ({ 'text/plain': text, 'text/html': html });

function joined(parts: (Output | undefined)[]): Output | undefined {
  const present = parts.filter((part) => part !== undefined);
  if (present.length === 0) return undefined;
  return output(
    present.map((part) => part['text/plain']).join('\n\n'),
    present.map((part) => part['text/html']).join(''),
  );
}

/** One line from the kernel itself, not from Coq. */
export function noteOutput(text: string, style = STYLES.quiet): Output {
  return output(text, pre(escapeHtml(text), style));
}

/** A text on one line, cut short if it is long. */
export function excerpt(text: string): string {
  const characters = [...text.trim().slice(0, 1000).replace(/\s+/g, ' ')];
  return characters.length > 72 ? `${characters.slice(0, 71).join('')}…` : characters.join('');
}

function messageOutput(message: Message, room: number): Output {
  const text = startOf(message.text, room);
  const html = markUp(text, [styleMarks(highlightMessage(message))]);
  if (message.level !== 'warning') return output(text, pre(html));
  return output(`Warning: ${text}`, box(STYLES.warning, pre('Warning', STYLES.caution) + pre(html)));
}

/** Coq's messages. If the cell has several sentences, each answer stands under the sentence that it is for. */
export function messagesOutput(steps: Answered[]): Output | undefined {
  let room = limit('cellOutput');
  const answers = steps.map(({ text, messages }) => {
    const shown: Output[] = [];
    for (const message of messages) {
      if (room > 0) shown.push(messageOutput(message, room));
      room -= message.text.length;
    }
    if (shown.length === 0) return undefined;
    const label = steps.length > 1 ? pre(escapeHtml(excerpt(text)), STYLES.quiet) : '';
    const html = box(STYLES.answer, label + shown.map((part) => part['text/html']).join(''));
    return output(shown.map((part) => part['text/plain']).join('\n'), html);
  });
  return joined([
    ...answers,
    room < 0 ? noteOutput(`… and ${plural(-room, 'more character')}. ${howToRaise('cellOutput')}`) : undefined,
  ]);
}

export function goalsOutput(view: ProofView, lead = ''): Output | undefined {
  return view.proof && output(lead + goalsText(view), goalsHtml(view, lead));
}

/**
 * With `confirm`, a cell that prints nothing gets a line all the same, which can later be marked stale.
 * With `caution`, admitted proofs are counted.
 */
export function answerOutput(
  steps: Answered[],
  view: ProofView,
  { confirm = false, caution = confirm }: { confirm?: boolean; caution?: boolean } = {},
): Output | undefined {
  const admitted = steps.filter(({ text }) => commandOf(text) === 'Admitted').length;
  const unproved =
    caution && admitted > 0 ? noteOutput(`${plural(admitted, 'proof')} admitted.`, STYLES.caution) : undefined;
  const answer = joined([messagesOutput(steps), unproved, goalsOutput(view)]);
  return answer ?? (confirm && steps.length > 0 ? noteOutput('✓ Accepted', STYLES.good) : undefined);
}

/** An output that no longer tells Coq's state: faded, under the reason. */
export function staleOutput(old: Output | undefined, reason: string): Output | undefined {
  // A faded tick would still read as "checked".
  const kept = old && !old['text/plain'].startsWith('✓ Accepted');
  const faded = kept ? output(old['text/plain'], box(STYLES.stale, old['text/html'])) : undefined;
  return joined([noteOutput(`Stale: ${reason}`, STYLES.caution), faded]);
}
