// Pairs a LaTeX escape with the HTML escape that says the same.
import type { Span } from '../../context';

/** Whether HTML shows something of its own, and is not only tags around other text. */
export const showsText = (html: string) => /<img\b/i.test(html) || /\S/.test(html.replace(/<[^<>]*>/g, ''));

const LIST_COMMAND = /^\s*\\(?:(?:begin|end)\{(?:itemize|enumerate)\}|item)\s*$/;
const LIST_TAGS = /^\s*(?:<\/?(?:[ou]l|li)\b[^<>]*>\s*)+$/i;

const letters = (text: string) => text.replace(/<[^<>]*>|[^\p{L}\p{N}]/gu, '');

/**
 * Authors give one thing for both outputs by setting a LaTeX escape against an HTML one. Marks the LaTeX one with its
 * twin, and says whether it did. With a space between them they must plainly say the same.
 */
export function pairTwins(first: Span, gap: string, second: Span): boolean {
  const [html, tex] = first.escape?.language === 'html' ? [first.escape, second] : [second.escape, first];
  if (html?.language !== 'html' || !tex.escape || tex.escape.language === 'html') return false;
  const { language, content } = tex.escape;
  if (language === 'maths' ? !showsText(html.content) : /^\\index\{[^{}]*\}$/.test(content)) return false;
  // Tags that open just before a formula, or close just after it, are around it.
  const around = tex === second ? /<\w[^<>]*(?<!\/)>\s*$/ : /^\s*<\//;
  if (language === 'maths' && around.test(html.content) && !/<img\b/i.test(html.content)) return false;
  if (gap) {
    const symbol = /^&#?\w+;$/.test(html.content) && /^\\[a-z]+$/i.test(content);
    const same = letters(content) !== '' && letters(content) === letters(html.content);
    if (gap.trim() || !(symbol || same || (LIST_COMMAND.test(content) && LIST_TAGS.test(html.content)))) return false;
  }
  tex.twin = html.content;
  return true;
}
