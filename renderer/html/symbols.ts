import { tokenize } from '../../coq/lexer';
import type { Mark } from '../../display/markup';

/** A `printing` token such as `[|` is several of the lexer's. */
const MOST_TOKENS = 4;

/** Marks that show tokens as the author's `printing` rules ask. The token stays in the text, for copying. */
export function symbolMarks(code: string, printing: ReadonlyMap<string, string>): Mark[] {
  if (printing.size === 0) return [];
  const tokens = [...tokenize(code)];
  const marks: Mark[] = [];
  tokens.forEach(({ start }, index) => {
    if (start < (marks.at(-1)?.end ?? 0)) return;
    for (const { end } of tokens.slice(index, index + MOST_TOKENS).reverse()) {
      const glyph = printing.get(code.slice(start, end));
      if (glyph === undefined) continue;
      const close = `</span><span class="glyph" aria-hidden="true">${glyph}</span>`;
      marks.push({ start, end, open: '<span class="token">', close });
      return;
    }
  });
  return marks;
}
