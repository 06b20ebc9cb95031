// A Markdown file as cells.
import type { Stretch } from '../../../text/offset-map';
import { textHash, usualGap, type Cell, type ConvertOptions, type Layout, type Reading } from '../cells';
import { writeCoq } from '../coq/from-cells';
import { goesOn } from '../joins';
import { rawSource } from '../raw';
import { readMarkdownFences, withoutMargins, type Fence } from './fences';
import { frontMatter, inertProse, usualFence } from './from-cells';

const RAW = /(?<=^|\n)<!-- raw cell\n(?:\|[^\n]*\n)+-->(?=\n|$)/g;

/** A cell, and the range of the file that it was made from. */
type Placed = Cell & { start: number; end: number };

const remembered = (source: string, text: string): Layout => ({ hash: textHash('.md', text, source), text });

function codeCell(text: string, { start, end: past, body, margins }: Fence): Placed {
  const bodyEnd = body.end > body.start && text[body.end - 1] === '\n' ? body.end - 1 : body.end;
  const end = past > bodyEnd && past > body.start && text[past - 1] === '\n' ? past - 1 : Math.max(past, bodyEnd);
  const lines = margins?.length
    ? margins.map((margin, index) => ({ start: margin.end, end: margins[index + 1]?.start ?? bodyEnd }))
    : [{ start: body.start, end: bodyEnd }];
  let source = '';
  const origin = lines.map(({ start: to, end }): Stretch => {
    const from = source.length;
    source += text.slice(to, end);
    return { from, to, length: source.length - from };
  });
  const fence = { open: text.slice(start, body.start), close: text.slice(bodyEnd, end) };
  const usual = usualFence(source);
  const isUsual = source.trim() && fence.open === usual.open && fence.close === usual.close;
  const written = text.slice(start, end);
  const layout = { ...(!isUsual && fence), ...(margins && remembered(source, written)) };
  return { type: 'code', source, layout, origin, start, end };
}

/** `isNested` says that a list or a quotation reaches from this prose to a fence beside it. */
function proseCell(text: string, from: number, to: number, isNested: boolean): Placed[] {
  const prose = text.slice(from, to);
  if (isNested ? !/[^\s>]/.test(prose) : !prose.trim()) return [];
  const start = from + prose.lastIndexOf('\n', prose.search(/\S/)) + 1;
  const written = text.slice(start, to).trimEnd();
  // By itself, the rest of a list's item would read as an indented block of code.
  const indent = isNested ? (/^ {4,}/.exec(written)?.[0].length ?? 0) : 0;
  const source = indent > 0 ? written.replace(new RegExp(`(?<![^\\n]) {0,${indent}}`, 'g'), '') : written;
  const layout = source === written ? {} : remembered(source, written);
  return [{ type: 'markdown', source, layout, start, end: start + written.length }];
}

function cellsBetween(text: string, from: number, to: number, isNested: boolean): Placed[] {
  const cells: Placed[] = [];
  let done = from;
  for (const { 0: comment, index } of text.slice(from, to).matchAll(RAW)) {
    const [source, start] = [rawSource(comment, '.md'), from + index];
    const prose = text.slice(done, start);
    if (source === undefined || inertProse(prose, false) !== prose) continue;
    cells.push(...proseCell(text, done, start, isNested));
    cells.push({ type: 'raw', source, layout: {}, start, end: (done = start + comment.length) });
  }
  return [...cells, ...proseCell(text, done, to, isNested)];
}

/** Jupyter runs each cell by itself. So a sentence that spans fences is one cell, with the prose in it as comments. */
function joined(text: string, cells: Placed[], { prose = 'coqdoc' }: ConvertOptions): Placed {
  const bare = cells.map(({ type, source }) => ({ type, source, layout: {} }));
  const parts = writeCoq(bare, { prose, end: '' }).slice(1);
  let source = '';
  const origin = cells.flatMap((cell, index) => {
    source += parts[index] ?? '';
    const shift = source.length - cell.source.length;
    return parts[index] ? (cell.origin ?? []).map((each) => ({ ...each, from: each.from + shift })) : [];
  });
  const [start, end] = [cells[0]?.start ?? 0, cells.at(-1)?.end ?? 0];
  return { type: 'code', source, layout: remembered(source, text.slice(start, end)), origin, start, end };
}

export function readMarkdown(text: string, options: ConvertOptions = {}): Reading {
  const { fences } = readMarkdownFences(text);
  const bodies = fences.map(({ body }) => body);
  const continues = goesOn(withoutMargins(text, fences), bodies, options.sentences);
  const matter = frontMatter(text);
  const cells: Placed[] = matter ? [{ type: 'raw', source: matter, layout: {}, start: 0, end: matter.length }] : [];
  let [done, first] = [matter?.length ?? 0, 0];
  fences.forEach((fence, index) => {
    const isNested = !!(fence.margins ?? fences[index - 1]?.margins);
    for (const cell of cellsBetween(text, done, fence.start, isNested)) cells.push(cell);
    if (!continues[index - 1]) first = cells.length;
    const cell = codeCell(text, fence);
    cells.push(cell);
    if (continues[index - 1] && !continues[index]) cells.push(joined(text, cells.splice(first), options));
    done = cell.end;
  });
  for (const cell of cellsBetween(text, done, text.length, !!fences.at(-1)?.margins)) cells.push(cell);

  done = 0;
  const parts = cells.map((cell, index) => {
    const before = text.slice(done, cell.start);
    if (before !== usualGap(index === 0)) cell.layout = { before, ...cell.layout };
    return text.slice(done, (done = cell.end));
  });
  const end = text.slice(done);
  return { cells, file: { end }, parts: ['', ...parts, end] };
}
