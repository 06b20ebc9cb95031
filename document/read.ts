import path from 'node:path';
import type { Range } from '../prover/answers';
import type { Chapter, ProseBlock } from './chapter';
import { coqBlocks, proseSyntaxOf } from './coq';
import { readSource } from './decode';
import { InputError, type Source } from './diagnostic';
import { isCoqNotebook, notebookChapter, parseNotebook } from './notebook';

/** Where files differ only in format, the earlier one is the one that `Require` means. */
export const FORMATS = ['.v', '.md', '.ipynb'] as const;
export type Format = (typeof FORMATS)[number];

export function formatOf(file: string): Format | undefined {
  return FORMATS.find((format) => format === path.extname(file).toLowerCase());
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a book of `.v` files is spared the parser's loading.
const markdown = () => require('./markdown') as typeof import('./markdown');

export function parseChapter(source: Source, format = formatOf(source.path)): Chapter {
  if (!format) throw new InputError(source, 'A chapter is a .v, .md or .ipynb file.');
  if (format === '.ipynb') return notebookChapter(source);
  return format === '.v' ? { ...source, blocks: coqBlocks(source.text) } : markdown().markdownChapter(source);
}

/** A chapter whose prose is what Coq took for comments between these sentences, whatever the lexer had made of it. */
export function withSentences(chapter: Chapter, sentences: Range[]): Chapter {
  return formatOf(chapter.path) === '.v' ? { ...chapter, blocks: coqBlocks(chapter.text, sentences) } : chapter;
}

/** A chapter whose doc comments are in the syntax that it chooses, or else in its book's. */
export function withProseSyntax(chapter: Chapter, ofBook: ProseBlock['syntax'] = 'coqdoc'): Chapter {
  if (formatOf(chapter.path) !== '.v') return chapter;
  const syntax = proseSyntaxOf(chapter.text) ?? ofBook;
  return { ...chapter, blocks: chapter.blocks.map((block) => (block.kind === 'prose' ? { ...block, syntax } : block)) };
}

export function readChapter(file: string): Chapter {
  const { warnings, ...source } = readSource(file);
  const chapter = parseChapter(source);
  return { ...chapter, warnings: [...warnings, ...(chapter.warnings ?? [])] };
}

/** Whether a file met in a folder is a chapter. A README without Coq in it is none, nor is a Python notebook. */
export function isChapter(file: string): boolean {
  const format = formatOf(file);
  if (format === undefined || format === '.v') return format === '.v';
  try {
    const source = readSource(file);
    if (format === '.ipynb') return isCoqNotebook(parseNotebook(source));
    if (/^readme\./i.test(path.basename(file)) || !/```|~~~/.test(source.text)) return false;
    const { fences, doubts } = markdown().readMarkdownFences(source.text);
    return fences.length + doubts.length > 0;
  } catch (error) {
    // Reading it as a chapter reports what is wrong.
    if (error instanceof InputError) return true;
    throw error;
  }
}
