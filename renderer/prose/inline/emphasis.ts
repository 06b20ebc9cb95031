import type { StateInline } from 'markdown-it';

// Scripts without spaces have no names to protect, so emphasis may start and end inside their text.
const IN_NAME = /(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}_]/u;

/** `_words_`. This marks the underscores that may open or close; markdown-it pairs them, and leaves the rest as text. */
export function emphasis(state: StateInline): boolean {
  const { src, pos } = state;
  if (src[pos] !== '_') return false;
  const [before = ' ', after = ' '] = [src[pos - 1], src[pos + 1]];
  const open = !IN_NAME.test(before) && !/[\s_,;:)]/.test(after);
  const close = !IN_NAME.test(after) && !/[\s_]/.test(before);
  if (!open && !close) return false;
  state.push('text', '', 0).content = '_';
  state.delimiters.push({ marker: 0x5f, length: 0, token: state.tokens.length - 1, end: -1, open, close });
  state.pos++;
  return true;
}
