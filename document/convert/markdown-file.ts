import { markdownBlocks } from '../markdown';
import { usualGap, type Cell, type CellType, type FileLayout, type Layout, type Reading } from './cells';
import { fenceFor } from './markdown-inline';
import { rawComment, rawSource } from './raw';

const FRONT_MATTER = /^---\n\w[^\n]*:[^]*?\n---(?=\n|$)/;
const RAW = /(?<=^|\n)<!-- raw cell\n(?:\|[^\n]*\n)+-->(?=\n|$)/g;
const FENCE = /(?<=^|\n) {0,3}(`{3,}|~{3,})([^\n]*)/g;

const usualFence = (code: string) => ({ open: `${fenceFor(code)}coq\n`, close: `\n${fenceFor(code)}` });

function frontMatter(text: string): string | undefined {
  const matter = FRONT_MATTER.exec(text)?.[0];
  return matter && inertProse(matter, false) === matter ? matter : undefined;
}

export function readMarkdown(text: string): Reading {
  const cells: Cell[] = [];
  const parts = [''];
  let done = 0;
  const add = (type: CellType, source: string, start: number, end: number, layout: Layout = {}) => {
    const before = text.slice(done, start);
    cells.push({ type, source, layout: before === usualGap(done === 0) ? layout : { before, ...layout } });
    parts.push(text.slice(done, (done = end)));
  };
  const addProse = (end: number) => {
    const prose = text.slice(done, end);
    const start = done + prose.lastIndexOf('\n', prose.search(/\S/)) + 1;
    const source = text.slice(start, end).trimEnd();
    if (prose.trim()) add('markdown', source, start, start + source.length);
  };
  const addUpTo = (end: number) => {
    const from = done;
    for (const { 0: comment, index } of text.slice(from, end).matchAll(RAW)) {
      const source = rawSource(comment, '.md');
      const prose = text.slice(done, from + index);
      if (source === undefined || inertProse(prose, false) !== prose) continue;
      addProse(from + index);
      add('raw', source, from + index, from + index + comment.length);
    }
    addProse(end);
  };

  const matter = frontMatter(text);
  if (matter) add('raw', matter, 0, matter.length);
  for (const { kind, start, end } of markdownBlocks(text)) {
    if (kind !== 'code') continue;
    const opening = Math.max(text.lastIndexOf('\n', start - 2) + 1, done);
    const closing = text.indexOf('\n', end) < 0 ? text.length : text.indexOf('\n', end);
    const source = text.slice(start, end).replace(/\n$/, '');
    const fence = { open: text.slice(opening, start), close: text.slice(start + source.length, closing) };
    const usual = usualFence(source);
    addUpTo(opening);
    add(
      'code',
      source,
      opening,
      closing,
      source.trim() && fence.open === usual.open && fence.close === usual.close ? {} : fence,
    );
  }
  addUpTo(text.length);
  const end = text.slice(done);
  return { cells, file: { end }, parts: [...parts, end] };
}

/** Prose in which no fence is run, and none stays open over the cells after it. */
function inertProse(source: string, isLast: boolean): string {
  let open: string | undefined;
  const text = source.replace(FENCE, (line, marker: string, info: string) => {
    if (open) open = marker.startsWith(open) && !info.trim() ? undefined : open;
    else if (!marker.startsWith('`') || !info.includes('`')) {
      open = marker;
      if (markdownBlocks(line).some(({ kind }) => kind === 'code')) return `${line.trimEnd()} ignore`;
    }
    return line;
  });
  return open && !isLast ? `${text}\n${open}` : text;
}

/** A cell keeps its own fence for as long as that holds just its source. */
function fenced({ source, layout: { open, close = '' } }: Cell, isLast: boolean): string {
  if (open !== undefined) {
    const text = open + source + close;
    const [only, other] = markdownBlocks(isLast ? text : `${text}\n.`).filter(({ start }) => start <= text.length);
    const holds = only?.kind === 'code' && !other && only.start === open.length && only.end <= text.length;
    if (holds && text.slice(only.start, only.end).replace(/\n$/, '') === source) return text;
  }
  const usual = usualFence(source);
  return usual.open + source + usual.close;
}

/** The text of the head, of each cell and of the end. */
export function writeMarkdown(cells: Cell[], { end = '\n' }: FileLayout): string[] {
  let previous: Cell | undefined;
  const parts = cells.map((cell, index) => {
    const { type, source, layout } = cell;
    if (!source.trim() && (type !== 'code' || layout.open === undefined)) return '';
    const { before = usualGap(!previous) } = layout;
    const lines = !previous ? 0 : previous.type === 'markdown' && type === 'markdown' ? 2 : 1;
    const gap = !before.trim() && before.split('\n').length > lines ? before : usualGap(!previous);
    const isMatter = !previous && frontMatter(source) === source;
    const isLast = index === cells.length - 1;
    previous = cell;
    if (type === 'raw') return gap + (isMatter ? source : rawComment(source, '.md'));
    return gap + (type === 'code' ? fenced(cell, isLast) : inertProse(source, isLast));
  });
  return ['', ...parts, end.trim() ? '\n' : end];
}
