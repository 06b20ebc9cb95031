import type { Token } from 'markdown-it';
import { codeHtml, entity, fitsInComment, inertHtml, inertMaths } from './inert';
import { FOOTNOTE } from './markdown-inline';

/** An empty comment shows nothing, and keeps apart signs that would be read together. */
const APART = '(* *)';
const WORD = /[\p{L}\p{N}_']/u;
const SPECIAL =
  /[#%$]|\[|<(?=<)|\{(?=\{|http)|\((?=\*)|(?<=\*)\)|`(?=`)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=\n)[*-]|-(?=-)|"/gu;

/** In real coqdoc too, the `#` of `&#955;` does not end the HTML. */
export const htmlEscape = (html: string) =>
  html.trim()
    ? `#${inertHtml(html.trim())
        .replace(/(?<!&)#/g, '##')
        .replace(/&$/, '&amp;')}#`
    : '';
const attribute = (text: string) => text.replace(/[&<>"#*]/g, entity);

/** Joins pieces so that no two escapes merge, or are taken for the same thing given twice. */
export function joined(pieces: string[]): string {
  let last = '';
  const apart = pieces.map((piece) => {
    const seam = last + piece.charAt(0);
    last = piece.slice(-1) || last;
    return /^(?:[#%$]{2}|\(\*|\*\)|<<|\{\{|\[\[|--)$/.test(seam) ? APART + piece : piece;
  });
  return apart.join('');
}

function plain(text: string, keepsQuotes: boolean): string {
  const pieces: string[] = [];
  let done = 0;
  for (const { 0: sign, index } of text.matchAll(SPECIAL)) {
    if (sign === '"' && keepsQuotes) continue;
    pieces.push(text.slice(done, index), '#%$'.includes(sign) ? sign + sign : `#${entity(sign)}#`);
    done = index + 1;
  }
  return joined([...pieces, text.slice(done)]);
}

function code(text: string): string {
  let depth = 0;
  const nests =
    [...text.matchAll(/[[\]]/g)].every(([bracket]) => (depth += bracket === '[' ? 1 : -1) >= 0) && depth === 0;
  if (fitsInComment(text) && nests && !text.startsWith('[ ')) return `[${text}]`;
  return fitsInComment(text) && !/>>|>$|^\s|\s$/.test(text) ? `<<${text}>>` : `#<code>${codeHtml(text)}</code>#`;
}

function maths({ content, info }: Token): string {
  const formula = inertMaths(content.trim().replace(/\s+/g, ' '));
  if (info === 'display') return `%\\[${formula.replace(/(?<!\\)%/g, '\\%')} \\]%`;
  return `$${formula}$`;
}

/** The marks by which Markdown made from coqdoc remembers notes, index entries and footnotes. */
function html(text: string): string {
  if (/^<\/?span>$|^<!---->$/.test(text)) return '';
  const note = /^<!--([^]*)-->\s*$/.exec(text)?.[1];
  if (note === undefined) return htmlEscape(text);
  const term = /^index: ([^\\{}%$"*|@!]+)$/.exec(note)?.[1];
  if (term) return `%\\index{${term}}%`;
  return fitsInComment(note) && !note.includes('"') && !note.includes('\n\n')
    ? `(* ${note.trim()} *)`
    : htmlEscape(text);
}

const titled = (token: Token) => (token.attrGet('title') ? ` title="${attribute(token.attrGet('title') ?? '')}"` : '');

/** The inline tokens of Markdown as coqdoc prose. */
export function inlineCoqdoc(all: Token[]): string {
  const tokens = all.filter(({ type, content }) => type !== 'text' || content);
  const texts = tokens.filter(({ type }) => type === 'text').map(({ content }) => content);
  const keepsQuotes =
    texts.join('').split('"').length % 2 === 1 && !tokens.some(({ content }) => /\(\*|\*\)|-->/.test(content));
  const pieces: string[] = [];
  const emphases: number[] = [];
  const spans: boolean[] = [];
  const smalls: boolean[] = [];
  const edge = (at: number) =>
    tokens[at]?.type === 'text' ? tokens[at].content : tokens[at]?.type === 'softbreak' || !tokens[at] ? ' ' : 'x';
  const trim = (at: number, pattern: RegExp) =>
    tokens[at]?.type === 'text' && (tokens[at].content = tokens[at].content.replace(pattern, ''));
  const write = (token: Token, at: number): string => {
    const { type, content, nesting, tag } = token;
    const [next, after] = [tokens[at + 1], tokens[at + 2]];
    switch (type) {
      case 'text': {
        const closesNote = next?.content === '</small>' && smalls.at(-1);
        const text = closesNote ? content.replace(/\)$/, '') : content;
        const startsLine = at === 0 || tokens[at - 1]?.type === 'softbreak';
        const written = startsLine ? plain(`\n${text}`, keepsQuotes).slice(1) : plain(text, keepsQuotes);
        return next ? written : written.replace(/(?<=^|\s)□$/, '[]');
      }
      case 'code_inline':
        return content === '[]' ? '<<[]>>' : code(content);
      case 'maths':
        return maths(token);
      case 'softbreak':
        return '\n';
      case 'hardbreak':
        return '#<br>#\n';
      case 'footnote_label':
        return `#<sup>${attribute(content)}</sup>#`;
      case 'image':
        return `#<img src="${attribute(token.attrGet('src') ?? '')}" alt="${attribute(content)}"${titled(token)}>#`;
      case 'html_inline':
        if (/^<span\b/.test(content)) spans.push(content === '<span>');
        if (content === '</span>') return spans.pop() ? '' : htmlEscape(content);
        if (content === '</small>' && smalls.pop()) return '%}%';
        if (/^<small\b/.test(content) && smalls.push(FOOTNOTE[0].startsWith(content)) && smalls.at(-1)) {
          trim(at + 1, /^ \(/);
          return '%\\footnote{%';
        }
        if (content === '<cite>' && after?.content === '</cite>' && /^[\w:, -]+$/.test(next?.content ?? '')) {
          if (!pieces.at(-1)?.endsWith('#&#91;#') || !edge(at + 3).startsWith(']')) return html(content);
          pieces.push((pieces.pop() ?? '').slice(0, -'#&#91;#'.length));
          trim(at + 3, /^\]/);
          skip = 2;
          return `%\\cite{${next?.content}}%`;
        }
        return html(content);
      case 'link_open': {
        const url = token.attrGet('href') ?? '';
        const isPlain = next?.type === 'text' && after?.type === 'link_close' && !titled(token) && url !== '';
        if (!isPlain || /[{}"*]/.test(url + next.content)) return `#<a href="${attribute(url)}"${titled(token)}>#`;
        skip = 2;
        return next.content === url ? `{{${url}}}` : `{{${url}} ${next.content}}`;
      }
      case 'em_close': {
        const open = emphases.pop() ?? 0;
        const isFree = !WORD.test(edge(open - 1).slice(-1) + edge(at + 1).charAt(0)) && emphases.length === 0;
        if (!isFree || /^[\s_,;:)]/.test(pieces[open + 1] ?? '') || /[\s_]$/.test(pieces[at - 1] ?? ''))
          return '#</em>#';
        return (pieces[open] = '_');
      }
      default:
        if (type === 'em_open') emphases.push(at);
        return `#<${nesting < 0 ? '/' : ''}${tag}>#`;
    }
  };
  let skip = 0;
  tokens.forEach((token, at) => {
    const piece = skip > 0 ? (skip--, '') : write(token, at);
    pieces.push(piece);
  });
  return joined(pieces);
}
