// Looks up each citation in the bibliography. Without one, a citation shows its keys.
import type { ChapterTree } from '../../../document/tree';
import { visit } from '../../../document/tree/walk';
import { warnerOf, type Pass } from '../pass';
import { readBibtex, type Entry } from './bibtex';
import { descriptionOf, labelOf } from './works';

export const references: Pass = (tree, { bibliography }) => {
  const cited = new Map<Entry, ChapterTree['works'][number]>();
  let entries: Map<string, Entry> | undefined;
  const find = (key: string, offset = 0) => {
    const entry = (entries ??= readBibtex(bibliography ?? '')).get(key.toLowerCase());
    if (!entry && bibliography !== undefined) warnerOf(tree)(offset, `The bibliography has no entry ${key}.`);
    if (!entry) return { label: key };
    const work = cited.get(entry) ?? {
      id: `cite:${cited.size + 1}`,
      label: labelOf(entry, key),
      children: descriptionOf(entry),
    };
    cited.set(entry, work);
    return { id: work.id, label: work.label };
  };
  visit(tree.children, (node) => {
    if (node.type === 'citation') node.works = node.keys.split(',').map((key) => find(key.trim(), node.offset));
  });
  tree.works = [...cited.values()].sort((one, other) => one.label.localeCompare(other.label, 'en'));
};
