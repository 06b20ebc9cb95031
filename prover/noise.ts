// Drops the messages that tell a reader nothing.
import { hasRole } from '../coq/commands';
import { commandOf } from '../coq/sentences';
import type { Message } from './answers';

/** What Coq says of its own progress. `coqc` prints none of it. */
const PROGRESS = [
  /^\[Loading ML file /,
  /^Fetching opaque proofs from disk/,
  /^[^]*\s(?:is|are)\s+(?:(?:re|co)?(?:cursively\s+|recursively\s+)?defined|declared|assumed)(?:\s+\([^]*\))?\.?$/,
  /^\S+\s+is\s+now\s+a\s+coercion$/,
  /^(?:Interactive )?Module (?:Type )?\S+ started$/,
  /^Identifier '.*' now a keyword$/,
  /^Setting notation at level|^Setting .* at (?:next )?level|^Setting (?:left|right) associativity/,
  /^\S+ has type-checked, generating|^Solving obligations automatically|^\d+ obligations? remaining|^No more obligations/,
];

/** These run the author's own tactics, whose `idtac` may say anything. */
const runsTactics = (command: string) =>
  /^[^A-Z]/.test(command) || hasRole(command, 'evaluatesTerm') || hasRole(command, 'undoingControl');

function isNoise({ level, text }: Message, sentence: string, isTactic: boolean): boolean {
  // Only an IDE is told this, about `Undo`, `Reset`, `Set Printing All` and their like.
  if (level === 'warning') return /Use\s+IDE\s+\w+\s+instead|from\s+the\s+IDE\s+menu\s+instead/.test(text);
  if (level !== 'info' || !PROGRESS.some((pattern) => pattern.test(text))) return false;
  if (/^(?:\[Loading|Fetching)/.test(text)) return true;
  return !(isTactic && runsTactics(commandOf(sentence))) && !sentence.includes(`"${text}"`);
}

/** The messages that belong on a page or in a notebook. `isTactic` says that the sentence is a step inside a proof. */
export function withoutNoise(messages: Message[], sentence: string, isTactic: boolean): Message[] {
  // Coq repeats a warning each time it reads the same term.
  const warned = new Set<string>();
  const isRepeat = ({ level, text }: Message) => level === 'warning' && warned.size === warned.add(text).size;
  return messages.filter((message) => !isNoise(message, sentence, isTactic) && !isRepeat(message));
}
