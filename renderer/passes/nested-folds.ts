// Folds the regions that begin or end inside a list or a quotation. One that crosses items becomes a fold in each.
import type { NestedFold } from '../../document/tree';
import type { Node, NodeOf } from '../../document/tree/nodes';
import type { Pass } from './pass';

type Container = NodeOf<'prose' | 'fold' | 'list' | 'listItem' | 'quotation'>;
const CONTAINERS = new Set<Node['type']>(['prose', 'fold', 'list', 'listItem', 'quotation']);
const isContainer = (node: Node): node is Container => CONTAINERS.has(node.type);

function liesIn(node: Node, region: NestedFold): boolean {
  if (isContainer(node) && node.children.length > 0) return node.children.every((child) => liesIn(child, region));
  const at = 'start' in node && node.type !== 'list' ? node.start : node.offset;
  return at !== undefined && region.start <= at && at < region.end;
}

function folded(nodes: Node[], region: NestedFold): Node[] {
  const result: Node[] = [];
  let fold: NodeOf<'fold'> | undefined;
  for (const node of nodes) {
    // Only items may stand in a list.
    if (node.type !== 'listItem' && liesIn(node, region)) {
      if (!fold) result.push((fold = { type: 'fold', summary: region.summary, isOpen: region.isOpen, children: [] }));
      fold.children.push(node);
      continue;
    }
    fold = undefined;
    result.push(isContainer(node) ? { ...node, children: folded(node.children, region) } : node);
  }
  return result;
}

export const nestedFolds: Pass = (tree) => {
  for (const region of tree.nestedFolds) tree.children = folded(tree.children, region);
};
