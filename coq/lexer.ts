import type { Range } from '../text/range';

export interface Token extends Range {
  /**
   * A `name` includes its qualifiers. A `stop` is the `.` or `...` that ends a sentence. A `quotation` is text in
   * another language, as in Elpi's `lp:{{ … }}`.
   */
  kind: 'space' | 'comment' | 'string' | 'quotation' | 'name' | 'number' | 'symbol' | 'stop';
  /** On a comment or string that the text ends in: where the innermost unclosed string or the comment opened. */
  unclosed?: { what: 'comment' | 'string'; at: number };
}

const IDENTIFIER = String.raw`[\p{L}_][\p{L}\p{N}\p{Mn}_']*`;

/** Tried in order, after blanks, comments and strings. */
const PATTERNS: [Token['kind'], RegExp][] = [
  ['name', new RegExp(`${IDENTIFIER}(?:\\.${IDENTIFIER})*`, 'uy')],
  ['number', /0[xX][\da-fA-F_]+(?:\.[\da-fA-F_]+)?(?:[pP][+-]?\d+)?|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d+)?/y],
  ['stop', /(?:\.\.\.|\.)(?=[ \t\r\n]|$)/y],
  ['symbol', /\.\.|[.()[\]{},;]|[^\p{L}\d_ \t\r\n".()[\]{},;]+/uy],
];

export function isIdentifier(text: string): boolean {
  return WHOLE_IDENTIFIER.test(text);
}
const WHOLE_IDENTIFIER = new RegExp(`^${IDENTIFIER}$`, 'u');

/** The offset after the string that opens at `start`, or -1. A doubled quote stands for a quote. */
function stringEnd(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at < 0 ? -1 : at + 1;
}

const COMMENT_PART = /\(\*|\*\)|"/g;

function comment(text: string, start: number): Token {
  let depth = 0;
  COMMENT_PART.lastIndex = start;
  for (let part = COMMENT_PART.exec(text); part; part = COMMENT_PART.exec(text)) {
    if (part[0] === '"') {
      // Coq reads strings inside comments, so a `*)` between quotes closes nothing.
      const end = stringEnd(text, part.index);
      if (end < 0) return { kind: 'comment', start, end: text.length, unclosed: { what: 'string', at: part.index } };
      COMMENT_PART.lastIndex = end;
    } else if ((depth += part[0] === '(*' ? 1 : -1) === 0) {
      return { kind: 'comment', start, end: COMMENT_PART.lastIndex };
    }
  }
  return { kind: 'comment', start, end: text.length, unclosed: { what: 'comment', at: start } };
}

const BRACES = /\{\{|\}\}/g;

/** In a quotation, Coq heeds only its brackets: no dot, quote or comment. */
function quotation(text: string, start: number): Token {
  let depth = 0;
  BRACES.lastIndex = start;
  for (let found = BRACES.exec(text); found; found = BRACES.exec(text)) {
    if ((depth += found[0] === '{{' ? 1 : -1) === 0) return { kind: 'quotation', start, end: BRACES.lastIndex };
  }
  return { kind: 'quotation', start, end: text.length };
}

/** Coq's blanks are these four characters alone. */
const isBlank = (code: number) => code === 32 || code === 10 || code === 9 || code === 13;
const isLetter = (code: number) => (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
const isInName = (code: number) => isLetter(code) || (code >= 48 && code <= 57) || code === 39;
const DOT = 46;

/** Blanks, plain ASCII names and final dots are most of any text, and are told several times faster without a pattern. */
function commonToken(text: string, start: number): Token | undefined {
  const first = text.charCodeAt(start);
  let end = start + 1;
  if (isBlank(first)) {
    while (end < text.length && isBlank(text.charCodeAt(end))) end++;
    return { kind: 'space', start, end };
  }
  if (first === DOT && isBlank(text.charCodeAt(end))) return { kind: 'stop', start, end };
  if (!isLetter(first)) return undefined;
  while (end < text.length && isInName(text.charCodeAt(end))) end++;
  const next = end < text.length ? text.charCodeAt(end) : 0;
  return next > 127 || (next === DOT && !isBlank(text.charCodeAt(end + 1))) ? undefined : { kind: 'name', start, end };
}

/** The token that begins at `start`, which must lie inside the text. */
export function tokenAt(text: string, start: number): Token {
  const common = text.startsWith('lp:{{', start) ? quotation(text, start) : commonToken(text, start);
  if (common) return common;
  if (text.startsWith('(*', start)) return comment(text, start);
  if (text[start] === '"') {
    const end = stringEnd(text, start);
    if (end >= 0) return { kind: 'string', start, end };
    return { kind: 'string', start, end: text.length, unclosed: { what: 'string', at: start } };
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    if (pattern.test(text)) return { kind, start, end: pattern.lastIndex };
  }
  throw new RangeError(`No token at offset ${start} of ${text.length}`);
}

/** Cuts any text into tokens, with nothing left out. */
export function* tokenize(text: string, start = 0): Generator<Token> {
  for (let at = start; at < text.length;) {
    const token = tokenAt(text, at);
    at = token.end;
    yield token;
  }
}

/** The text of each token that is neither space nor comment. */
export function words(text: string): string[] {
  const found: string[] = [];
  for (const { kind, start, end } of tokenize(text)) {
    if (kind !== 'space' && kind !== 'comment') found.push(text.slice(start, end));
  }
  return found;
}
