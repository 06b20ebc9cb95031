import type { StateInline } from 'markdown-it';
import { contextOf } from '../../context';

/** Text up to the next span or underscore. Line breaks lose their indentation, and typed dashes become real ones. */
export function text(state: StateInline): boolean {
  const { spans, base } = contextOf(state);
  let end = state.pos + 1;
  while (end < state.posMax && state.src[end] !== '_' && !spans.has(base + end)) end++;
  state.pending += state.src
    .slice(state.pos, end)
    .replace(/[ \t\n]{2,}/g, (gap) => (gap.includes('\n') ? '\n' : ' '))
    .replace(/(?<!-)---(?![->])/g, '—')
    .replace(/(?<=\s)--(?=\s)/g, '–')
    .replace(/``([^`]*?)''/g, '“$1”');
  state.pos = end;
  return true;
}
