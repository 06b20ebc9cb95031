import type { StateInline } from 'markdown-it';
import { contextOf, pushLeaf, type BlockRule } from '../context';
import { lineText, textStart } from '../coqdoc/blocks/lines';
import { BLANK_LINE } from '../source';

const DISPLAY_END = /\$\$/g;
const INLINE = /\$\$((?:[^$\\]|\\[^]){1,9999})\$\$|\$(?!\s)((?:[^$\\]|\\[^]){1,9999})(?<!\s)\$(?!\d)/y;

/** `$x$` and `$$x$$`. As in Pandoc, the dollars of "$5 or $6" are text. */
export function inlineMaths(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '$') return false;
  INLINE.lastIndex = state.pos;
  const [whole, display, inline] = INLINE.exec(state.src) ?? [];
  if (!whole || state.pos + whole.length > state.posMax) return false;
  if (!silent) pushLeaf(state, 'maths', display ?? inline ?? '', display ? 'display' : '');
  state.pos += whole.length;
  return true;
}

/** `$$` from the start of a line to the end of one. The lines between may look like list items or headings. */
export const blockMaths: BlockRule = (state, line, endLine, silent) => {
  const start = textStart(state, line);
  if (!state.src.startsWith('$$', start)) return false;
  const { source, locate } = contextOf(state);
  const close = source.next(DISPLAY_END, start + 2);
  if (close >= source.next(BLANK_LINE, start) || close > (state.eMarks[endLine - 1] ?? 0)) return false;
  if (!source.match(/[ \t]*$/my, close + 2)) return false;
  if (silent) return true;
  const lines: string[] = [];
  for (state.line = line; (state.bMarks[state.line] ?? Infinity) <= close; state.line++) {
    lines.push(lineText(state, state.line));
  }
  const content = lines.join('\n').trimEnd().slice(2, -2);
  Object.assign(state.push('maths', '', 0), { content, info: 'display', meta: { offset: locate(start) } });
  return true;
};
