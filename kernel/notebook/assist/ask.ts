// Puts queries to Coq for completion and inspection.
import { nextSentence } from '../../../coq/sentences';
import type { Message } from '../../../prover/answers';
import type { AssistContext } from './context';

function isOneSentence(text: string): boolean {
  const sentence = nextSentence(text);
  return sentence?.end === text.length && !sentence.unclosed;
}

/**
 * What Coq prints for these sentences, or nothing if it rejects one. They hold pieces of a half-written cell,
 * so each must still be exactly one sentence: asking for help never runs a command of the user's.
 */
export async function ask({ prover, depth }: AssistContext, ...sentences: string[]): Promise<Message[]> {
  if (!sentences.every(isOneSentence)) return [];
  const { messages, failure } = await prover.query(sentences, depth);
  return failure ? [] : messages.filter(({ level, text }) => (level === 'notice' || level === 'info') && text.trim());
}

export const textOf = (messages: Message[]): string => messages.map(({ text }) => text).join('\n');

/** The name that begins each entry of a list. An entry's further lines are indented. */
export const firstWords = (text: string): string[] => text.match(/^[\p{L}_][^\s:]*/gmu) ?? [];
