import type { Node } from '../../document/tree/nodes';

/** Replaces each list of a chapter's parts: the outermost, those in folds, and those in the fences of a list. */
export function mapParts(parts: Node[], change: (parts: Node[]) => Node[]): Node[] {
  for (const part of parts) {
    if (part.type === 'fold') part.children = mapParts(part.children, change);
    if (part.type !== 'prose') continue;
    for (const [line, inner] of part.fences ?? []) part.fences?.set(line, mapParts(inner, change));
  }
  return change(parts);
}
