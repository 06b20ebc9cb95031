import { element } from '../../theme/browser/elements';
import type { Entry } from './find';
import { termsOf, wordsOf } from './words';

const BEFORE_MATCH = 40;
const SNIPPET_LENGTH = 170;

type Span = [start: number, end: number];

/** Where a text holds the query as it was typed, from the start of a word if it can. */
function phrasesIn(text: string, query: string): Span[] {
  const literal = query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const spans = (pattern: string) =>
    Array.from(text.matchAll(new RegExp(pattern, 'giu')), ({ index, 0: found }): Span => [index, index + found.length]);
  const atWords = spans(String.raw`(?<![\p{sc=Latin}\d])${literal}`);
  return atWords.length > 0 ? atWords : spans(literal);
}

/** Where a text holds the query, or else its words. */
function matchesIn(text: string, query: string): Span[] {
  const terms = termsOf(query, true);
  const phrases = phrasesIn(text, query);
  if (phrases.length > 0) return phrases;
  return [...wordsOf(text)]
    .filter(({ term }) => terms.some((sought) => term.startsWith(sought)))
    .map(({ start, end }) => [start, end]);
}

function marked(text: string, query: string): (string | Node)[] {
  const parts: (string | Node)[] = [];
  let at = 0;
  for (const [start, end] of matchesIn(text, query)) {
    parts.push(text.slice(at, start), element('mark', { textContent: text.slice(Math.max(at, start), end) }));
    at = end;
  }
  return [...parts, text.slice(at)];
}

/** The words around the first match. */
function snippet(text: string, query: string): string {
  const match = matchesIn(text, query)[0]?.[0] ?? 0;
  let start = Math.max(0, match - BEFORE_MATCH);
  if (start > 0) start += text.slice(start, match).indexOf(' ') + 1;
  const end = start + SNIPPET_LENGTH;
  const words = text.slice(start, end).replace(/\p{Cs}/gu, '');
  return (start > 0 ? '…' : '') + words + (end < text.length ? '…' : '');
}

/** One result, as a link. Everything from the book goes in as text. */
export function resultLink({ url, title, chapter, text, kind }: Entry, query: string, root: string): HTMLAnchorElement {
  const isName = kind !== undefined;
  const link = element('a', { href: `${root || './'}${url}`, tabIndex: -1, className: isName ? 'name' : '' });
  const [heading, excerpt] = [element('b'), element('span')];
  heading.append(...marked(title, query));
  excerpt.append(...(isName ? [text] : marked(snippet(text, query), query)));
  const place = [kind, chapter !== title && chapter].filter(Boolean).join(' · ');
  link.append(heading, ' ', element('small', { textContent: place }), ' ', excerpt);
  link.setAttribute('role', 'option');
  return link;
}
