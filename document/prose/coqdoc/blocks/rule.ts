import type { BlockRule } from '../../context';
import { lineText } from './lines';

/** A line of four dashes or more. */
export const rule: BlockRule = (state, line, _endLine, silent) => {
  if (!/^-{4,}\s*$/.test(lineText(state, line))) return false;
  if (silent) return true;
  state.push('hr', 'hr', 0);
  state.line = line + 1;
  return true;
};
