import type { StateInline, Token } from 'markdown-it';
import { contextOf } from '../../context';

// Scripts without spaces have no names to protect, so emphasis may start and end inside their text.
const IN_NAME = /(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}_]/u;

/** `_words_`. This marks the underscores that may open or close; markdown-it pairs them, and leaves the rest as text. */
export function emphasis(state: StateInline): boolean {
  const { src, pos } = state;
  if (src[pos] !== '_') return false;
  const [before = ' ', after = ' '] = [src[pos - 1], src[pos + 1]];
  const primed = before === "'" && /[\p{L}\p{N}']/u.test(src[pos - 2] ?? '');
  const open = !IN_NAME.test(before) && !primed && !/[\s_,;:)]/.test(after);
  const close = !IN_NAME.test(after) && !/[\s_]/.test(before);
  if (!open && !close) return false;
  state.push('text', '', 0).content = '_';
  if (/\p{L}/u.test(after)) (state.tokens.at(-1) as Token).meta = { opensAt: contextOf(state).base + pos };
  state.delimiters.push({ marker: 0x5f, length: 0, token: state.tokens.length - 1, end: -1, open, close });
  state.pos++;
  return true;
}

/** Runs after the pairing. coqdoc would set all that follows such an underscore in italics. */
export function unclosedEmphasis(state: StateInline): boolean {
  for (const { content, meta } of state.tokens) {
    const at = (meta as { opensAt?: number } | null)?.opensAt;
    if (content === '_' && at !== undefined) contextOf(state).warn(at, 'This _ is not closed, and is shown as text.');
  }
  return false;
}
