import { codeHtml, fitsInComment } from './comment';
import { FLUSH, toCoqdoc } from './to-coqdoc';
import { toMarkdown } from './to-markdown';

/** Deeper than this, a comment's lines are not lined up with its opening. */
const MAX_COLUMN = 80;

function indented(text: string, margin: string): string {
  const lines = text.split('\n').map((line) => (line.startsWith(FLUSH) ? line.slice(1) : line && margin + line));
  return lines.join('\n');
}

/** Blocks that have their margins, as one comment. */
function comment(blocks: string[], margin: string): string {
  const text = blocks.join('\n\n').trimEnd();
  const opening = text.startsWith(margin) ? `(** ${text.slice(margin.length)}` : `(**\n${text}`;
  return `${opening}${/\n(?:\]\]|>>|\s*-{4,})$/.test(text) ? '\n' : ' '}*)`;
}

/** The paragraphs of a comment as their author typed them, by the Markdown that each gives. */
function paragraphsOf(original: string, column: number): Map<string, string> {
  const paragraphs = `${' '.repeat(column + 3)}${original.slice(3, -2)}`.split(/\n(?:[ \t]*\n)+(?! {5}|\s*- )/);
  const whole = paragraphs.filter(fitsInComment);
  return new Map(whole.map((text) => [toMarkdown(text, 0), text.replace(/^ *\n/, '')]));
}

/** Markdown as a coqdoc comment at a column. Paragraphs of the `original` that still say the same stay as they were. */
export function editedComment(markdown: string, column: number, original?: string): string {
  column = Math.min(column, MAX_COLUMN);
  const margin = ' '.repeat(column + 4);
  const blocks = toCoqdoc(markdown);
  const written = blocks.map(({ text }) => indented(text, margin));
  const fresh = comment(written, margin);
  if (!fitsInComment(fresh.slice(2, -2))) return `(** #<pre>${codeHtml(markdown)}</pre># *)`;
  if (original === undefined) return fresh;

  const [known, lines] = [paragraphsOf(original, column), markdown.split('\n')];
  const sources = blocks.map((block) =>
    lines
      .slice(...(block.lines ?? [0, 0]))
      .join('\n')
      .trimEnd(),
  );
  const pieces: string[] = [];
  for (let at = 0; at < blocks.length;) {
    // One typed paragraph may be several blocks: a sentence, its code and its list.
    const run = (length: number) => sources.slice(at, at + length).join('\n\n');
    const length = [6, 5, 4, 3, 2, 1].find((each) => run(each) && known.has(run(each)));
    pieces.push((length ? known.get(run(length)) : written[at]) ?? '');
    at += length ?? 1;
  }
  const kept = comment(pieces, margin);
  const meaning = (text: string) => toMarkdown(text.slice(3, -2), column + 3);
  const agrees = fitsInComment(kept.slice(2, -2)) && [markdown.trim(), meaning(fresh)].includes(meaning(kept));
  return agrees ? kept : fresh;
}
