// The syntax of dune's files.
import { InputError, type Source } from '../../text/diagnostic';
import type { Range } from '../../text/range';

/** An atom or a quoted string has `text`, and a list has `items`. */
export interface Sexp extends Range {
  source: Source;
  text?: string;
  items?: Sexp[];
}

/** A comment, a bracket, a string to the end of its line, a quoted string, or an atom. */
const TOKEN = /;.*|[()]|"\\[|>].*|"(?:[^"\\]|\\[^])*"?|[^\s();"]+/g;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b' };

function textOf(token: string): string {
  if (!token.startsWith('"')) return token;
  if (/^"\\[|>]/.test(token)) return token.slice(3).trim();
  return token.slice(1, -1).replace(/\\\n[ \t]*|\\([^])/g, (_, sign = '') => ESCAPES[sign as string] ?? String(sign));
}

export function parseSexps(source: Source): Sexp[] {
  const top: Sexp[] = [];
  const open: Sexp[] = [];
  for (const { 0: token, index: start } of source.text.matchAll(TOKEN)) {
    const place = { source, start, end: start + token.length };
    const siblings = open.at(-1)?.items ?? top;
    if (token === '(') {
      const list = { ...place, items: [] };
      siblings.push(list);
      open.push(list);
    } else if (token === ')') {
      if (!open.pop()) throw new InputError(source, 'This parenthesis closes nothing.', place);
    } else if (/^"(?!\\[|>])(?:[^"\\]|\\[^])*$/.test(token)) {
      throw new InputError(source, 'This quote is never closed.', { start, end: start + 1 });
    } else if (!token.startsWith(';')) siblings.push({ ...place, text: textOf(token) });
  }
  const unclosed = open.at(-1);
  if (unclosed) throw new InputError(source, 'This parenthesis is never closed.', unclosed);
  return top;
}

export const headOf = (sexp: Sexp) => sexp.items?.[0]?.text;

/** What follows the name in the first list that starts with one of these names. */
export function fieldOf(list: Sexp[] | undefined, ...names: string[]): Sexp[] | undefined {
  return list?.find((sexp) => names.includes(headOf(sexp) ?? ''))?.items?.slice(1);
}

export const wordsOf = (list: Sexp[] = []) => list.flatMap(({ text }) => text ?? []);
