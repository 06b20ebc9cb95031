import type { Edition } from '../../book/check/graph';
import { fileOf, type Chapter } from '../../document/chapter';
import { parseChapter } from '../../document/formats';
import { entriesOf, field } from '../../text/json';
import { withNewlines } from '../../text/line-ends';
import { holesOf, type Edit } from './holes';

function edited(text: string, edits: Edit[], start = 0, end = text.length): string {
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? start, edit.start) + edit.text);
  return pieces.join('') + text.slice(edits.at(-1)?.end ?? start, end);
}

/** Where an index of the edited text came from. All of a hole comes from the start of its solution. */
function originOf(edits: Edit[], index: number): number {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (index + shift < start + text.length) return Math.min(index + shift, start);
    shift += end - start - text.length;
  }
  return index + shift;
}

const without = (record: unknown, ...keys: string[]) =>
  Object.fromEntries(entriesOf(record).filter(([key]) => !keys.includes(key)));

/** Outputs, and the text that conversion remembers, may quote a solution. So may a picture that is no longer shown. */
function studentCell(cell: unknown, source?: string): object {
  const cleared = field(cell, 'cell_type') === 'code' && { execution_count: null, outputs: [] };
  const metadata = without(field(cell, 'metadata'), 'rocqbook');
  if (source === undefined) return { ...without(cell), ...cleared, metadata };
  const shown = entriesOf(field(cell, 'attachments')).filter(([name]) => source.includes(encodeURI(name)));
  return {
    ...without(cell, 'attachments'),
    ...(shown.length > 0 && { attachments: Object.fromEntries(shown) }),
    ...cleared,
    metadata,
    source: source.match(/[^\n]*\n|[^\n]+/g) ?? [],
  };
}

/** A solution may span cells. Each cell takes its share of the edits, and goes if nothing is left of it. */
function studentNotebook({ text, cells: starts = [] }: Chapter, json: string, holes: Edit[]) {
  const notebook: unknown = JSON.parse(json);
  const edits: Edit[] = [];
  const cells = [field(notebook, 'cells')].flat().flatMap((cell: unknown, index) => {
    const [start, next] = [starts[index] ?? 0, starts[index + 1] ?? text.length];
    const end = next - '\n\n'.length;
    const own = holes
      .filter((hole) => hole.start < end && start < hole.end)
      .map((hole) => ({
        start: Math.max(hole.start, start),
        end: Math.min(hole.end, end),
        text: hole.start >= start ? hole.text : '',
      }));
    if (own.length === 0) return studentCell(cell);
    const source = edited(text, own, start, end);
    edits.push(...(source.trim() ? own : [{ start, end: next, text: '' }]));
    return source.trim() ? studentCell(cell, source) : [];
  });
  return { edits, text: `${JSON.stringify({ ...without(notebook), cells }, null, 1)}\n` };
}

/** In a list or a quotation of Markdown, each new line of a hole gets the margin of its fence. */
function studentText(chapter: Chapter, holes: Edit[]) {
  const written = withNewlines(fileOf(chapter).text);
  const margins = chapter.blocks.flatMap((block) => (block.kind === 'code' && block.margins) || []);
  const edits = holes.map((hole) => {
    const lineStart = written.lastIndexOf('\n', hole.start - 1) + 1;
    const margin = margins.find(({ start }) => start === lineStart);
    if (!margin) return hole;
    const prefix = written.slice(margin.start, margin.end);
    return { ...hole, text: hole.text.replace(new RegExp(`\n[ \t]{0,${prefix.length}}`, 'g'), () => `\n${prefix}`) };
  });
  return { edits, text: edited(written, edits) };
}

/** A chapter with holes for its solutions. */
export function studentEdition(chapter: Chapter): Chapter {
  const holes = holesOf(chapter);
  const { json, path, warnings } = chapter;
  if (holes.length === 0 && !json?.trim()) return chapter;
  const { edits, text } = json ? studentNotebook(chapter, json, holes) : studentText(chapter, holes);
  const origin = { source: chapter, index: (index: number) => originOf(edits, index) };
  return { ...parseChapter({ path, text }), warnings, origin };
}

export const STUDENT: Edition = { name: 'student', of: studentEdition };
