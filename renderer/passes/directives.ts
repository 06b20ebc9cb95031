// Finds comments such as `(* begin hide *)` that a reader has left in the code, as that of Markdown does.
import { coqBlocks } from '../../document/formats/coq/blocks';
import type { ChapterTree } from '../../document/tree';
import type { Node, NodeOf } from '../../document/tree/nodes';
import { overlapping, shifted } from '../../text/range';
import { mapParts } from './parts';
import type { Pass } from './pass';

function cutAtDirectives(code: NodeOf<'code'>, { chapter, record, overruns }: ChapterTree): Node[] {
  const text = chapter.text.slice(code.start, code.end);
  if (!/\(\*\s*(?:begin|end)\s/.test(text)) return [code];
  const sentences = overlapping(record.sentences, code);
  const known = sentences.map((sentence) => shifted(sentence, -code.start));
  const nodes: Node[] = [];
  let done = code.start;
  for (const block of coqBlocks(text, known)) {
    const range = shifted(block, code.start);
    // A sentence, a comment or a string from an earlier fence may reach over it.
    const isInside = overlapping(sentences, range).length + overlapping(overruns, range).length > 0;
    if (block.kind !== 'directive' || isInside) continue;
    const { edge, name, argument } = block;
    nodes.push({ ...code, start: done, end: range.start }, { type: 'directive', ...range, edge, name, argument });
    done = range.end;
  }
  return [...nodes, { ...code, start: done }];
}

export const directives: Pass = (tree) => {
  tree.children = mapParts(tree.children, (parts) =>
    parts.flatMap((part) => (part.type === 'code' ? cutAtDirectives(part, tree) : part)),
  );
};
