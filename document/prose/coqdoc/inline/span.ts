import type { StateInline } from 'markdown-it';
import { contextOf } from '../../context';

/** A span that was found with its block. */
export function span(state: StateInline): boolean {
  const { spans, base } = contextOf(state);
  const found = spans.get(base + state.pos);
  if (!found) return false;
  found.push(state, found.twin);
  state.pos = found.end - base;
  return true;
}
