import { firstWhere } from './offsets';
import type { Range } from './range';

/** A file's text, with every line ending in `\n`. */
export interface Source {
  /** As the user would write it. */
  path: string;
  text: string;
  /** Where the cells begin in `text`, if the file is a notebook. */
  cells?: number[];
  /** The text as it was saved, but for a byte-order mark, where that differs from `text`. */
  saved?: string;
  /** The file that this text was made from, and the way back from an index here to one there. */
  origin?: { source: Source; index(index: number): number };
}

export interface Diagnostic {
  level: 'error' | 'warning';
  text: string;
  source: Source;
  /** In the source's text. Absent when the whole file is meant. */
  range?: Range;
}

/** A remark on a made text, moved to the file that the user edits. */
export function inOrigin(diagnostic: Diagnostic): Diagnostic {
  const {
    source: { origin },
    range,
  } = diagnostic;
  if (!origin) return diagnostic;
  const moved = range && { start: origin.index(range.start), end: origin.index(range.end) };
  return { ...diagnostic, source: origin.source, range: moved };
}

const lineStarts = new WeakMap<Source, number[]>();

/** Line and column count from 1, columns in characters. In a notebook, lines count from the top of the cell. */
export function placeOf(source: Source, index: number): { line: number; column: number; cell?: number; start: number } {
  const starts = lineStarts.get(source) ?? [0, ...Array.from(source.text.matchAll(/\n/g), (end) => end.index + 1)];
  lineStarts.set(source, starts);
  const countUpTo = (list: number[], at: number) => firstWhere(list.length, (item) => (list[item] ?? 0) > at);
  const line = countUpTo(starts, index);
  const start = starts[line - 1] ?? 0;
  const column = [...source.text.slice(start, index)].length + 1;
  if (!source.cells?.length) return { line, column, start };
  const cell = countUpTo(source.cells, index);
  return { line: line - countUpTo(starts, source.cells[cell - 1] ?? 0) + 1, column, cell, start };
}

/** `path:line:column: error: message`. */
export function headline({ level, text, source, range }: Diagnostic): string {
  if (!range) return `${source.path}: ${level}: ${text}`;
  const { line, column, cell } = placeOf(source, range.start);
  return `${source.path}:${line}:${column}: ${level}: ${cell ? `in cell ${cell}: ` : ''}${text}`;
}

/** A fault in a user's file. Commands print it with its place, and exit with 1. */
export class InputError extends Error {
  override name = 'InputError';
  readonly diagnostic: Diagnostic;

  constructor(source: Source, text: string, range?: Range) {
    const diagnostic: Diagnostic = { level: 'error', text, source, range };
    super(headline(diagnostic));
    this.diagnostic = diagnostic;
  }
}
