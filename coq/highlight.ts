import type { Range } from '../text/range';
import { COMMANDS, commandsWith, hasRole } from './commands';
import { tokenize } from './lexer';
import { KEYWORDS, SORTS, TACTICS } from './vocabulary';

export type Face =
  | 'command'
  | 'keyword'
  | 'sort'
  | 'tactic'
  | 'definition'
  | 'variable'
  | 'number'
  | 'string'
  | 'comment'
  /** `admit`, `Admitted` and `Abort`: the proof is not done. */
  | 'unproved';

export interface Highlight extends Range {
  face: Face;
}

const UNPROVED = new Set(['admit', 'give_up', ...commandsWith('givesUp')]);
/** A tactic's name is one only after these, or first in a sentence. Elsewhere `left` may be a constructor. */
const BEFORE_TACTIC = /^(?:[;|[({}]|\|\||[-+*]+|=>|:=|:|by|try|repeat|now|progress|abstract|with|in|then|else)$/;
const mayPrecedeTactic = (word: string) => !word || BEFORE_TACTIC.test(word) || hasRole(word, 'control');

/** The faces of source code, in order and without overlap. */
export function highlightCode(text: string): Highlight[] {
  const highlights: Highlight[] = [];
  let previous = '';
  /** Whether the sentence so far is all command words, as `Print Assumptions` or `#[local] Hint Resolve`. */
  let inCommand = true;
  let inAttributes = false;
  let mayHoldTactics = true;
  for (const { kind, start, end } of tokenize(text)) {
    if (kind === 'comment' || kind === 'string' || kind === 'number') highlights.push({ start, end, face: kind });
    if (kind === 'space' || kind === 'comment') continue;
    const word = text.slice(start, end);
    if (kind === 'name') {
      let face: Face | undefined;
      if (UNPROVED.has(word)) face = 'unproved';
      else if (inCommand && (COMMANDS.has(word) || (word === 'Type' && previous === 'Module'))) face = 'command';
      else if (inCommand && (hasRole(previous, 'beforeNewName') || previous === 'Type')) face = 'definition';
      else if (mayHoldTactics && TACTICS.has(word) && mayPrecedeTactic(previous)) face = 'tactic';
      else if (SORTS.has(word)) face = 'sort';
      else if (KEYWORDS.has(word)) face = 'keyword';
      else if (word === 'Require') face = 'command';
      if (face) highlights.push({ start, end, face });
      if (face === 'command') mayHoldTactics = hasRole(word, 'beforeTactics');
      inCommand = face === 'command' || (inCommand && inAttributes);
    }
    inAttributes = word === '[' ? previous === '#' : inAttributes && word !== ']';
    if (kind === 'stop') inCommand = mayHoldTactics = true;
    previous = kind === 'stop' ? '' : word;
  }
  return highlights;
}

/** The faces of a term that Coq printed. `variables` are the names of the hypotheses in scope. */
export function highlightTerm(text: string, variables: ReadonlySet<string> = new Set()): Highlight[] {
  const highlights: Highlight[] = [];
  for (const { kind, start, end } of tokenize(text)) {
    const word = text.slice(start, end);
    if (kind === 'string' || kind === 'number') highlights.push({ start, end, face: kind });
    else if (variables.has(word)) highlights.push({ start, end, face: 'variable' });
    else if (SORTS.has(word)) highlights.push({ start, end, face: 'sort' });
    else if (KEYWORDS.has(word)) highlights.push({ start, end, face: 'keyword' });
  }
  return highlights;
}
