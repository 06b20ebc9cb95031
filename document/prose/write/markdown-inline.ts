import type { Token } from 'markdown-it';
import { plainMarkdown } from '../plain';

const { unescapeAll } = plainMarkdown.utils;
const decoded = (html: string) => html.replace(/&#?\w+;/g, unescapeAll);

const SPECIAL =
  /[\\`*[\]~|]|\$|<(?=[a-zA-Z/!?]|$)|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=\n)(?:[#>+=-]|\d{1,9}[.)](?=\s|$))/gu;
const STYLES: Record<string, string> = { em: '*', i: '*', strong: '**', b: '**', s: '~~' };
export const FOOTNOTE = ['<small class="footnote"> (', ')</small>'] as const;

const longestRun = (code: string) => (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
export const fenceFor = (code: string) => '`'.repeat(Math.max(3, longestRun(code) + 1));

function escaped(text: string): string {
  return text.replace(SPECIAL, (sign) => {
    // Jupyter looks for maths before it reads Markdown, and again in the page. Only an element hides a dollar from both.
    if (sign === '$') return '<span>\\$</span>';
    return `${sign.slice(0, -1)}\\${sign.slice(-1)}`;
  });
}

function codeSpan(code: string): string {
  const ticks = '`'.repeat(longestRun(code) + 1);
  const space = /^`|`$|^ .*\S.* $/.test(code) ? ' ' : '';
  return code && ticks + space + code + space + ticks;
}

const address = (token: Token, name: string) => (token.attrGet(name) ?? '').replace(/[()]/g, '\\$&');
const note = (text: string) => `<!--${text.replace(/\s+/g, ' ').replace(/--(?=!?>)|^(?=-?>)/g, '$& ')}-->`;

/** The code in HTML that is one `code` or `pre` element. */
export function codeIn(html: string, tag: 'code' | 'pre'): string | undefined {
  const [, name, code = ''] = /^<(code|pre)>([^<]*)<\/\1>$/.exec(html) ?? [];
  return name === tag ? decoded(code) : undefined;
}

function htmlMarkdown(html: string): string {
  const code = codeIn(html, 'code');
  if (code !== undefined) return codeSpan(code);
  if (!html.includes('<')) return escaped(decoded(html));
  return html.replace(/<[^<>]*>|[^<]+/g, (piece) => {
    const line = piece.replace(/\s+/g, ' ');
    return piece.startsWith('<') ? line : escaped(decoded(line));
  });
}

const LEAVES: Record<string, (token: Token) => string> = {
  text: ({ content }) => escaped(content.replace(/\n\s+/g, '\n')),
  code_inline: ({ content }) => codeSpan(content),
  verbatim: ({ content }) => codeSpan(content),
  fence: ({ content }) => codeSpan(content.replaceAll('\n', ' ')),
  maths({ content, info }) {
    const sign = info === 'display' ? '$$' : '$';
    return content.trim() && sign + content.trim().replace(/\s+/g, ' ') + sign;
  },
  html_inline: ({ content }) => htmlMarkdown(content),
  image: (token) => `![](${address(token, 'src').replaceAll(' ', '%20')})`,
  hardbreak: () => '<br>',
  qed: () => '□',
  comment: ({ content }) => content.trim() && note(content),
  index: ({ content }) => note(`index: ${content}`),
  citation: ({ content, info }) => `\\[<cite>${escaped(content)}</cite>${info && escaped(`, ${info}`)}\\]`,
  footnote_open: () => FOOTNOTE[0],
  footnote_close: () => FOOTNOTE[1],
};

/** Markdown's signs for a style work only against a word, with none outside them. Elsewhere the tags stay. */
function styled(pieces: string[], open: number, close: number, sign: string): void {
  const [first = '', last = ''] = [pieces[open + 1], pieces[close - 1]];
  const outside = (pieces[open - 1]?.slice(-1) ?? '') + (pieces[close + 1]?.charAt(0) ?? '');
  if (close === open + 1 || /^[\s*~]/.test(first) || /[\s*~]/.test(last.slice(-1))) return;
  if (!/[\p{L}\p{N}\p{S}*]/u.test(outside)) pieces[open] = pieces[close] = sign;
}

/** The inline tokens of coqdoc prose as Markdown. */
export function inlineMarkdown(tokens: Token[]): string {
  const pieces: string[] = [];
  const links: Token[] = [];
  for (const token of tokens) {
    let piece = LEAVES[token.type]?.(token) ?? `<${token.nesting < 0 ? '/' : ''}${token.tag}>`;
    const last = pieces.at(-1) ?? '';
    if (token.type === 'link_open') piece = (links.push(token), '[');
    if (token.type === 'link_close') piece = `](${address(links.pop() ?? token, 'href')})`;
    // Side by side, these would read as something else.
    if (/^(?:``|\$\$|!\[|\$\d)$/.test(last.slice(-1) + piece.charAt(0))) pieces.push('<!---->');
    if (piece) pieces.push(piece);
  }
  const open: [tag: string, at: number][] = [];
  const pairs: [number, number, string][] = [];
  pieces.forEach((piece, at) => {
    const [, closes, tag = ''] = /^<(\/?)(em|i|strong|b|s)>$/.exec(piece) ?? [];
    if (tag && !closes) open.push([tag, at]);
    else if (tag && open.at(-1)?.[0] === tag) pairs.push([open.pop()?.[1] ?? 0, at, STYLES[tag] ?? '']);
  });
  for (const pair of pairs) styled(pieces, ...pair);
  // A line that starts with a comment would be HTML to its end, so the comment moves to the end of the line before.
  return pieces
    .join('')
    .trim()
    .replace(/\n ?(?=<!--)/g, ' ')
    .replace(/^(?:[#>+=-]|\d{1,9}[.)](?=\s|$))/, (sign) => `${sign.slice(0, -1)}\\${sign.slice(-1)}`)
    .replace(/^<!--/, '<span></span><!--');
}
