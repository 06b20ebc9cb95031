import type { StateInline } from 'markdown-it';
import { pushLeaf } from '../context';

const REFERENCE = /\[\^([^\s[\]]+)\]/y;

/** `[^label]`. The plug-in's own rule wants the note in the same text, but here it may follow in a later block. */
export function footnoteReference(state: StateInline, silent: boolean): boolean {
  REFERENCE.lastIndex = state.pos;
  const [whole, label] = REFERENCE.exec(state.src) ?? [];
  // Silent calls come from the link rule, which would take this for a link inside its own text.
  if (!whole || !label || silent || state.pos + whole.length > state.posMax) return false;
  pushLeaf(state, 'footnote_label', label);
  state.pos += whole.length;
  return true;
}
