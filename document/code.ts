// A chapter's code as one text, for what must look across the ends of its cells and fences.
import { COMMANDS } from '../coq/commands';
import { tokenize } from '../coq/lexer';
import { commandOf, splitSentences } from '../coq/sentences';
import type { Range } from '../text/range';
import type { Chapter } from './chapter';

/** A chapter's text with blanks for all that is no code. Offsets stay as they are. */
export function codeOf({ text, blocks }: Pick<Chapter, 'text' | 'blocks'>): string {
  let [code, done] = ['', 0];
  for (const { kind, start, end } of blocks) {
    if (kind === 'code') code += ' '.repeat(start - done) + text.slice(start, (done = end));
  }
  return code;
}

/** The comments and strings that start in one block of code and go on into a later one, whose code is then not run. */
export function overruns(chapter: Pick<Chapter, 'text' | 'blocks'>): Range[] {
  const { text } = chapter;
  const blocks = chapter.blocks.filter(({ kind }) => kind === 'code');
  const isOpen = ({ start, end }: Range) => splitSentences(text.slice(start, end)).at(-1)?.unclosed;
  if (!blocks.slice(0, -1).some(isOpen)) return [];
  let next = 0;
  return [...tokenize(codeOf(chapter))].filter(({ kind, start, end }) => {
    while ((blocks[next]?.start ?? Infinity) <= start) next++;
    return (kind === 'comment' || kind === 'string') && (blocks[next]?.start ?? Infinity) < end;
  });
}

/**
 * The blocks of code, each joined with the next if that goes on with its last sentence. One that starts with a command
 * does not: more likely a dot was forgotten, and the slip then stays in its own block.
 */
export function stretchesOf({ text, blocks }: Pick<Chapter, 'text' | 'blocks'>): Range[] {
  const stretches: Range[] = [];
  let isOpen = false;
  for (const { kind, start, end } of blocks) {
    if (kind !== 'code') continue;
    const [code, last] = [text.slice(start, end), stretches.at(-1)];
    const sentences = splitSentences(code);
    const first = sentences[0] && code.slice(sentences[0].start, sentences[0].end);
    if (last && isOpen && !COMMANDS.has(commandOf(first ?? ''))) last.end = end;
    else stretches.push({ start, end });
    if (first) isOpen = sentences.at(-1)?.unclosed?.what === 'sentence';
  }
  return stretches;
}
