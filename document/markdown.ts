import type { Block } from './chapter';

/** Only a line feed ends a line, though a pattern's `^` and `.` know others. */
const FENCE = /(?<![^\n]) {0,3}(`{3,}|~{3,})([^\n]*)\n?/g;
const FRONT_MATTER = /^\s*---\n\w[^\n]*:[^]*?\n---(?:\n|$)/;

/** The blocks of a `.md` file. A fence marked `coq` or `rocq` is code; with `ignore` after that it is only shown. */
export function markdownBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  // Two rules with a fence between them are no front matter.
  const matter = FRONT_MATTER.exec(text)?.[0] ?? '';
  let proseStart = matter.search(FENCE) < 0 ? matter.length : 0;
  let open: { marker: string; start: number; body: number; runs: boolean } | undefined;
  const endProse = (end: number) => {
    const body = { start: proseStart, end };
    if (text.slice(proseStart, end).trim()) blocks.push({ kind: 'prose', syntax: 'markdown', ...body, body });
  };
  const close = (bodyEnd: number, end: number) => {
    if (!open?.runs) return;
    endProse(open.start);
    blocks.push({ kind: 'code', start: open.body, end: bodyEnd });
    proseStart = end;
  };
  for (const { 0: line, 1: marker = '', 2: info = '', index } of text.matchAll(FENCE)) {
    if (!open) {
      if (marker.startsWith('`') && info.includes('`')) continue;
      const runs = /^\s*(?:coq|rocq)(?:\s|$)/i.test(info) && !/\signore\b/.test(info);
      open = { marker, start: index, body: index + line.length, runs };
    } else if (marker.startsWith(open.marker) && !info.trim()) {
      close(index, index + line.length);
      open = undefined;
    }
  }
  close(text.length, text.length);
  endProse(text.length);
  return blocks;
}
