// Tells whether an edit has touched only what the compiler passes over. Only then does its verdict still hold.
import { pastComments } from '../../coq/sentences';
import type { Range } from '../../text/range';

/** A text, and where its sentences lie. */
export interface Version {
  text: string;
  sentences: Range[];
}

/** Coq warns of a `*)` between quotes in a comment, and a project may make that an error. */
const isWarnedOf = (gap: string) =>
  gap.includes('"') && gap.split('"').some((part, index) => index % 2 === 1 && part.includes('*)'));

/**
 * Whether Coq makes nothing of these blanks and comments, whatever notations are in force. After a sentence they must
 * start with a blank: `Qed.(* done *)` has no final dot.
 */
export function isIdle(gap: string, isFirst: boolean, isLast: boolean, earlier = ''): boolean {
  const isApart = isFirst || /^[ \t\r\n]/.test(gap) || (isLast && !gap);
  return isApart && (!isWarnedOf(gap) || isWarnedOf(earlier));
}

/** Where the sentences of a compiled text lie in an edited one. Nothing, if the edit could matter to the compiler. */
export function sentencesAfterEdit(compiled: Version, text: string): Range[] | undefined {
  if (compiled.text === text) return compiled.sentences;
  const found: Range[] = [];
  const last = { start: compiled.text.length, end: compiled.text.length };
  let [before, at] = [0, 0];
  for (const sentence of [...compiled.sentences, last]) {
    const start = pastComments(text, at);
    const [gap, earlier] = [text.slice(at, start), compiled.text.slice(before, sentence.start)];
    if (gap !== earlier && !isIdle(gap, at === 0, sentence === last, earlier)) return undefined;
    if (!text.startsWith(compiled.text.slice(sentence.start, sentence.end), start)) return undefined;
    [before, at] = [sentence.end, start + sentence.end - sentence.start];
    if (sentence !== last) found.push({ start, end: at });
  }
  return at === text.length ? found : undefined;
}

/** A text without what lies idle between its sentences. */
export function essenceOf({ text, sentences }: Version): string {
  const ends = [...sentences, { start: text.length, end: text.length }];
  const parts = ends.map(({ start, end }, index) => {
    const gap = text.slice(ends[index - 1]?.end ?? 0, start);
    return (isIdle(gap, index === 0, index === sentences.length) ? '\n' : gap) + text.slice(start, end);
  });
  return parts.join('');
}
