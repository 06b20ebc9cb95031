// Finds the cells whose last sentence goes on in the next.
import { tokenize } from '../../coq/lexer';
import { splitSentences } from '../../coq/sentences';
import { firstWhere } from '../../text/offsets';
import type { Range } from '../../text/range';
import { codeOf } from '../code';

/**
 * For each stretch of code in a text, whether it ends inside a sentence or a comment that the next goes on with.
 * `known` are the text's first sentences, if the compiler has told them.
 */
export function goesOn(text: string, stretches: Range[], known: Range[] = []): boolean[] {
  const code = codeOf({ text, blocks: stretches.map((range) => ({ ...range, kind: 'code' })) });
  const sentences = splitSentences(code, known);
  const comments = code.includes('(*') ? [...tokenize(code)].filter(({ kind }) => kind === 'comment') : [];
  const crosses = (ranges: Range[], end: number, next: number) => {
    const range = ranges[firstWhere(ranges.length, (index) => (ranges[index]?.end ?? 0) > next)];
    return !!range && range.start < end;
  };
  return stretches.map(({ end }, index) => {
    const next = stretches[index + 1]?.start;
    return next !== undefined && (crosses(sentences, end, next) || crosses(comments, end, next));
  });
}
