import { codeHtml, fitsInComment } from './comment';
import { merged } from './merge';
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

function freshComment(markdown: string, column: number): string {
  const margin = ' '.repeat(Math.min(column, MAX_COLUMN) + 4);
  const blocks = toCoqdoc(markdown).map((block) => indented(block, margin));
  const text = comment(blocks, margin);
  return fitsInComment(text.slice(2, -2)) ? text : `(** #<pre>${codeHtml(markdown)}</pre># *)`;
}

/** Markdown as a coqdoc comment at a column. What the `original` comment already says stays as it was typed. */
export function editedComment(markdown: string, column: number, original?: string): string {
  const fresh = freshComment(markdown, column);
  if (original === undefined) return fresh;
  const body = (text: string) => text.slice(3, -2);
  const meaning = (text: string) => toMarkdown(body(text), column + 3);
  const kept = `(**${merged(body(original), body(freshComment(meaning(original), column)), body(fresh)) ?? ''}*)`;
  const isSound = /^\(\*\*[ \t\n]/.test(kept) && !kept.endsWith('(*)') && fitsInComment(body(kept));
  const says = isSound && meaning(kept);
  return says && (says === markdown.trim() || says === meaning(fresh)) ? kept : fresh;
}
