import { howToRaise } from '../../../../text/limits';
import { contextOf, type BlockRule } from '../../context';
import { lineText, textStart } from './lines';

/** Past its nesting limit markdown-it drops text. This rule comes first, and keeps each such line as it stands. */
export const tooDeep: BlockRule = (state, line) => {
  const { maxDepth, warn } = contextOf(state);
  if (state.level <= 2 * maxDepth) return false;
  warn(
    textStart(state, line),
    `Prose is nested more than ${maxDepth} deep here, and is shown as it stands. ${howToRaise('nesting')}`,
  );
  state.push('code_block', 'pre', 0).content = lineText(state, line);
  state.line = line + 1;
  return true;
};
