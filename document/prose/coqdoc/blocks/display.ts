import type { StateBlock } from 'markdown-it';
import { contextOf, type BlockRule } from '../../context';
import { dedent } from '../../source';
import { undouble } from '../spans/escapes';
import { isLaidOut } from './layout';
import { indentOf, lineText } from './lines';

const ITEM_OR_HEADING = /^(?:-|\*{1,4})(?:[ \t]|$)/;

/** The end of the run of lines that starts here, if they are a display. */
function displayEnd(state: StateBlock, line: number, endLine: number): number | undefined {
  const context = contextOf(state);
  if (line < context.proseUntil) return undefined;
  const lines: string[] = [];
  const shifts: number[] = [];
  let end = line;
  for (; end < endLine && !state.isEmpty(end) && indentOf(state, end) >= state.blkIndent; end++) {
    const text = lineText(state, end).trimEnd();
    if (ITEM_OR_HEADING.test(text)) break;
    lines.push(text);
    // A comment's first paragraph has no text before it. It is measured against the usual place, after `(** `.
    shifts.push(end === 0 ? 0 : indentOf(state, end) - (context.margin ?? 4));
  }
  if (lines.length > 0 && isLaidOut(lines, shifts)) return end;
  context.proseUntil = end;
  return undefined;
}

/** Inference rules, tables and calculations that are set out with spaces, and have no markup. */
export const display: BlockRule = (state, line, endLine) => {
  const opensItem = state.tokens.at(-1)?.type === 'list_item_open';
  let end = opensItem ? undefined : displayEnd(state, line, endLine);
  if (end === undefined) return false;
  while (end !== undefined) {
    state.line = end;
    end = displayEnd(state, state.skipEmptyLines(end), endLine);
  }
  const content = undouble(dedent(state.src.slice(state.bMarks[line], state.eMarks[state.line - 1])));
  Object.assign(state.push('code_block', 'pre', 0), { content, map: [line, state.line] });
  return true;
};
