// Takes the blank lines off each block of code, and drops the blocks that then show nothing.
import { overlapping, type Range } from '../../text/range';
import { mapParts } from './parts';
import type { Pass } from './pass';

/** A row of signs in a comment, which sets off a heading in the source. The page has the heading itself. */
const RULER = /^\(\* ?([#=*-])\1{9,} ?\*\)$/;

function trimmed(text: string, block: Range, beforeProse: boolean): Range {
  let code = text.slice(block.start, block.end).trimEnd();
  const lastLine = code.lastIndexOf('\n') + 1;
  if (beforeProse && RULER.test(code.slice(lastLine))) code = code.slice(0, lastLine).trimEnd();
  const start = code.lastIndexOf('\n', code.length - code.trimStart().length) + 1;
  return { start: block.start + start, end: block.start + code.length };
}

export const trim: Pass = (tree) => {
  tree.children = mapParts(tree.children, (parts) =>
    parts.flatMap((part, index) => {
      if (part.type !== 'code') return part;
      const range = trimmed(tree.chapter.text, part, parts[index + 1]?.type === 'prose');
      const [control] = overlapping(tree.controls.comments, range);
      const isControl = control && control.start <= range.start && range.end <= control.end;
      return range.start >= range.end || isControl ? [] : { ...part, ...range };
    }),
  );
};
