// Where the compiler ended each sentence.
import { nextSentence, pastComments } from '../../coq/sentences';
import { Offsets } from '../../text/offsets';
import type { Range } from '../../text/range';

/**
 * A text's sentences, from the ranges in bytes that the compiler has reported. It reports no `Undo` or `Reset`, so the
 * lexer fills the gaps. `isWhole` says that the compiler reached the end.
 */
export function compilerCuts(text: string, reported: Range[], isWhole: boolean): Range[] {
  const offsets = new Offsets(text);
  const ends = new Map<number, number>();
  let reached = 0;
  for (const bytes of reported) {
    const [start, end] = [offsets.toIndex(bytes.start), offsets.toIndex(bytes.end)];
    // A chapter may print a line that looks like a report.
    if (start >= end || !'.{}-+*'.includes(text.charAt(end - 1))) continue;
    ends.set(start, end);
    reached = Math.max(reached, start);
  }
  const cuts: Range[] = [];
  for (let start = pastComments(text, 0); start < text.length;) {
    const end = ends.get(start) ?? (isWhole || start < reached ? nextSentence(text, start)?.end : undefined);
    if (end === undefined) break;
    cuts.push({ start, end });
    start = pastComments(text, end);
  }
  return cuts;
}
