// Finds the sentences that an edit has not touched.
import type { Range } from '../../../text/range';

/** Those of a text's first sentences that an edit has left as they were. */
export function surviving<Sentence extends Range>(sentences: Sentence[], old: string, edited: string): Sentence[] {
  if (old === edited) return sentences;
  let same = 0;
  while (same < old.length && old[same] === edited[same]) same++;
  // What follows a sentence decides whether it ends there: `a.` may become `a.b`, and `-` may become `--`.
  const stillEnds = (end: number) => end < same || (end === same && /^[ \t\r\n]?$/.test(edited.charAt(end)));
  return sentences.filter(({ end }) => stillEnds(end));
}
