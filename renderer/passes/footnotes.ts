// Numbers the footnotes as they are first referred to.
import type { Note } from '../../document/tree';
import { visit } from '../../document/tree/walk';
import { warnerOf, type Pass } from './pass';

export const footnotes: Pass = (tree) => {
  const labelled = new Map<string, Note>();
  const marks = new Map<Note, number>();
  const noteOf = (label: string) => {
    const note = labelled.get(label) ?? { label, sources: [] };
    labelled.set(label, note);
    return note;
  };
  const numberOf = (note: Note) => (note.number ??= tree.notes.push(note));
  visit(tree.children, (node) => {
    if (node.type === 'footnote') node.number = numberOf({ sources: [node] });
    // A label that is defined twice keeps both texts.
    if (node.type === 'footnoteDefinition') noteOf(node.label).sources.push(node);
    if (node.type !== 'footnoteReference') return;
    const note = noteOf(node.label);
    node.isFirst = note.number === undefined;
    node.number = numberOf(note);
    if (node.isFirst) marks.set(note, node.offset ?? 0);
  });
  for (const [{ label, sources }, offset] of marks) {
    if (sources.length === 0) warnerOf(tree)(offset, `The footnote [^${label}] is not defined.`);
  }
  // A note that nothing refers to is still the author's text.
  for (const note of labelled.values()) if (note.number === undefined) tree.notes.push(note);
};
