import type { Token } from 'markdown-it';
import { escapeHtml } from '../../display/html';
import { offsetOf } from '../../document/prose/context';
import { fenceRole } from '../../document/prose/markdown/fence-info';
import { plainMarkdown } from '../../document/prose/plain';
import { sanitise } from './sanitise';

/** What drawing needs from the chapter. Each function but `image` gives finished HTML. */
export interface Drawing {
  safe: boolean;
  ids: ReadonlySet<string>;
  code(code: string): string;
  maths(formula: string, display: boolean, offset: number): string;
  image(url: string, offset: number): string | undefined;
  cite(keys: string, note: string, offset: number): string;
  index(term: string): string;
  footnote(note: string | Token[], offset: number): string;
  warn(offset: number, text: string): void;
}

type Draw = (token: Token, chapter: Drawing, offset: number) => string;

const { renderer, options, utils } = plainMarkdown;
const pre = (kind: string, html: string) => `<pre class="${kind}">${html}</pre>\n`;
const slot = (number: number) => `<rocq-slot title="${number}"></rocq-slot>`;
const SLOT = /<rocq-slot title="(\d+)"><\/rocq-slot>/g;
const isRaw = ({ type }: Token) => type === 'html_inline' || type === 'html_block';

/** The words of inline tokens, without markup. */
export function textOf(tokens: Token[]): string {
  const words = tokens.map((token) => {
    if (isRaw(token)) return utils.unescapeAll(token.content.replace(/<[^<>]*>/g, ''));
    if (token.type.endsWith('break')) return ' ';
    return /^(?:text|code_inline|verbatim|maths|image)/.test(token.type) ? token.content : '';
  });
  return words.join('').replace(/\s+/g, ' ').trim();
}

/** The tokens that are more than a tag. */
const LEAVES: Record<string, Draw> = {
  code_inline: ({ content }, chapter) => `<code>${chapter.code(content)}</code>`,
  verbatim: ({ content }) => `<code class="verbatim">${escapeHtml(content)}</code>`,
  code_block: ({ content }) => pre('verbatim display', escapeHtml(content.trimEnd())),
  code_slot: ({ content }) => content,
  fence({ content, info, markup }, chapter, offset) {
    if (fenceRole(info) ?? /^\s*[{.]*(?:coq|rocq)\b/i.test(info)) {
      // In Markdown, code that is run has the same fences, so a reader must be told. coqdoc's brackets only ever quote.
      return pre(markup ? 'coq not-run' : 'coq', chapter.code(content.trimEnd()));
    }
    if (info.trim() === 'math') return chapter.maths(content, true, offset);
    return pre('verbatim', escapeHtml(content.trimEnd()));
  },
  maths: ({ content, info }, chapter, offset) => chapter.maths(content, info === 'display', offset),
  image(token, chapter, offset) {
    const [url, title] = [token.attrGet('src') ?? '', token.attrGet('title')];
    const [src, alt] = [chapter.image(url, offset), escapeHtml(textOf(token.children ?? []))];
    if (src === undefined) return `<span class="missing-image">${alt || escapeHtml(url)}</span>`;
    return `<img src="${escapeHtml(src)}" alt="${alt}"${title ? ` title="${escapeHtml(title)}"` : ''}>`;
  },
  citation: ({ content, info }, chapter, offset) => chapter.cite(content, info, offset),
  index: ({ content }, chapter) => chapter.index(content),
  footnote_label: ({ content }, chapter, offset) => chapter.footnote(content, offset),
  qed: () => '<span class="qed" role="img" aria-label="End">□</span>',
  hardbreak: () => '<br>\n',
  softbreak: () => '\n',
  comment: () => '',
};

/** The index of the token that closes the one at `open`. */
export function closeOf(tokens: Token[], open: number): number {
  let at = open;
  for (let depth = 1; depth > 0 && at < tokens.length;) depth += tokens[++at]?.nesting ?? 0;
  return at;
}

function withImages(html: string, image: (url: string) => string | undefined): string {
  const source = /(<img\s(?:[^<>]*?\s)?)src=(?:"([^"<>]*)"|'([^'<>]*)'|([^\s"'<>]+))/gi;
  return html.replace(source, (_, before: string, double?: string, single?: string, bare?: string) => {
    const url = image(utils.unescapeAll(double ?? single ?? bare ?? ''));
    return url === undefined ? before : `${before}src="${escapeHtml(url)}"`;
  });
}

/**
 * Draws tokens. An author's tags open in one token and close in another, so `safe` has to sanitise the whole result.
 * Our own leaves, which the sanitiser would strip, wait outside meanwhile.
 */
export function drawTokens(tokens: Token[], chapter: Drawing, start: number): string {
  const guarded = chapter.safe && tokens.some((token) => isRaw(token) || token.children?.some(isRaw));
  const leaves: string[] = [];
  const trusted = (html: string) => (guarded ? slot(leaves.push(html) - 1) : html);
  let offset = start;
  const image = (url: string) => chapter.image(url, offset);

  const draw = (list: Token[]): string => {
    let html = '';
    for (let at = 0; at < list.length; at++) {
      const token = list[at] as Token;
      const drawLeaf = LEAVES[token.type];
      offset = offsetOf(token) ?? offset;
      if (drawLeaf) html += trusted(drawLeaf(token, chapter, offset));
      else if (token.type === 'text' || token.type === 'text_special') html += escapeHtml(token.content);
      else if (token.type === 'inline') html += draw(token.children ?? []);
      else if (isRaw(token)) html += guarded ? token.content : withImages(token.content, image);
      else if (token.type === 'footnote_open') {
        html += trusted(chapter.footnote(list.slice(at + 1, (at = closeOf(list, at))), offset));
      } else if (token.hidden && token.nesting < 0 && list[at + 1]?.type === 'paragraph_open') html += '\n';
      else html += renderer.renderToken(list, at, options);
    }
    return html;
  };

  const html = draw(tokens);
  if (!guarded) return html;
  const clean = sanitise(html, { ids: chapter.ids, image });
  if (clean === undefined) chapter.warn(start, 'The HTML here is nested too deep to check, and is shown as text.');
  const shown =
    clean ??
    html
      .split(SLOT)
      .map((part, at) => (at % 2 ? slot(Number(part)) : escapeHtml(part)))
      .join('');
  return shown.replace(SLOT, (_, number: string) => {
    const leaf = leaves[Number(number)] ?? '';
    leaves[Number(number)] = '';
    return leaf;
  });
}
