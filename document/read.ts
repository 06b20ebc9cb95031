import path from 'node:path';
import type { Chapter, ProseBlock } from './chapter';
import { coqBlocks, proseSyntaxOf } from './coq';
import { readSource } from './decode';
import { InputError, type Source } from './diagnostic';
import { markdownBlocks } from './markdown';
import { isCoqNotebook, notebookChapter, parseNotebook } from './notebook';

/** Where files differ only in format, the earlier one is the one that `Require` means. */
export const FORMATS = ['.v', '.md', '.ipynb'] as const;
export type Format = (typeof FORMATS)[number];

export function formatOf(file: string): Format | undefined {
  return FORMATS.find((format) => format === path.extname(file).toLowerCase());
}

export function parseChapter(source: Source, format = formatOf(source.path)): Chapter {
  if (!format) throw new InputError(source, 'A chapter is a .v, .md or .ipynb file.');
  if (format === '.ipynb') return notebookChapter(source);
  return { ...source, blocks: format === '.v' ? coqBlocks(source.text) : markdownBlocks(source.text) };
}

/** A chapter whose doc comments are in the syntax that it chooses, or else in its book's. */
export function withProseSyntax(chapter: Chapter, ofBook: ProseBlock['syntax'] = 'coqdoc'): Chapter {
  if (formatOf(chapter.path) !== '.v') return chapter;
  const syntax = proseSyntaxOf(chapter.text) ?? ofBook;
  return { ...chapter, blocks: chapter.blocks.map((block) => (block.kind === 'prose' ? { ...block, syntax } : block)) };
}

export function readChapter(file: string): Chapter {
  const { warnings, ...source } = readSource(file);
  return { ...parseChapter(source), warnings };
}

/** Whether a file met in a folder is a chapter. A README without Coq in it is none, nor is a Python notebook. */
export function isChapter(file: string): boolean {
  const format = formatOf(file);
  if (format === undefined || format === '.v') return format === '.v';
  try {
    const source = readSource(file);
    if (format === '.ipynb') return isCoqNotebook(parseNotebook(source));
    return !/^readme\./i.test(path.basename(file)) && markdownBlocks(source.text).some(({ kind }) => kind === 'code');
  } catch (error) {
    // Reading it as a chapter reports what is wrong.
    if (error instanceof InputError) return true;
    throw error;
  }
}
