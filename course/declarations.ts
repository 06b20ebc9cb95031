import { declarationsIn, type Declaration } from '../coq/declarations';
import type { Chapter } from '../document/chapter';
import { codeOf, stretchesOf } from '../document/code';

/** The declarations in a chapter's code, which may run across its cells and fences. */
export const declarationsOf = (chapter: Chapter): Declaration[] =>
  declarationsIn(codeOf(chapter), stretchesOf(chapter));
