import { contextOf, type Span, type SpanRule } from '../../context';
import { BLANK_LINE } from '../../source';
import { undouble } from './escapes';

const OPEN = /\{\{([^\s{}]+)\}/y;
const CLOSE = /\}/g;
const IN_BRACES = /\{(https?:\/\/[^\s{}]+)\}/y;
const BARE = /(?<=^|[\s(])https?:\/\/(?:[\w\-.~:/?@!&+,;=]|(?:##?|%%?)(?=\w)|\(\w+\))+(?<![.,;:!?_])/y;

function anchor(start: number, end: number, url: string, label: string): Span {
  return {
    end,
    push(state) {
      const href = state.md.normalizeLink(url);
      if (!state.md.validateLink(href)) {
        contextOf(state).warn(start, `The link to ${url} is left out: such an address can run code.`);
        state.pending += label;
        return;
      }
      state.push('link_open', 'a', 1).attrSet('href', href);
      state.pending += label;
      state.push('link_close', 'a', -1);
    },
  };
}

/** `{{url} text}` and `{{url}}`. As in coqdoc, the text is plain. */
export const link: SpanRule = ({ source, warn }, start) => {
  const [opener, url] = source.match(OPEN, start) ?? [];
  if (!opener || !url) return undefined;
  const from = start + opener.length;
  const close = source.next(CLOSE, from);
  if (close >= source.next(BLANK_LINE, from)) return void warn(start, 'This {{ link has no closing }.');
  return anchor(start, close + 1, url, source.text.slice(from, close).trim() || url);
};

/** A web address that stands bare or in single braces. */
export const address: SpanRule = ({ source }, start) => {
  const found = source.match(IN_BRACES, start) ?? source.match(BARE, start);
  if (!found) return undefined;
  const url = undouble(found[1] ?? found[0]);
  return anchor(start, start + found[0].length, url, url);
};
