import type { StateCore, Token } from 'markdown-it';

const BLOCK_TAG =
  /^\s*<\/?(?:blockquote|center|details|div|d[dlt]|figure|h[1-6r]|iframe|li|[ou]l|p|pre|script|section|style|t(?:able|[dhr]))\b/i;

const isBlank = ({ type, content }: Token) => type === 'text' && !content.trim();

/** Code blocks and LaTeX's headings are found inside paragraphs. This cuts each paragraph around them. */
export function hoist(state: StateCore): void {
  const tokens: Token[] = [];
  const add = (type: string, tag: string, nesting: 1 | 0 | -1, fields: Partial<Token>) =>
    tokens.push(Object.assign(new state.Token(type, tag, nesting), { block: true }, fields));

  for (let at = 0; at < state.tokens.length; at++) {
    const [open, inline] = [state.tokens[at] as Token, state.tokens[at + 1]];
    if (open.type !== 'paragraph_open' || !inline) {
      tokens.push(open);
      continue;
    }
    at += 2;
    let children: Token[] = [];
    const flush = (wrapped: boolean) => {
      const shown = children.find((child) => !isBlank(child) && child.type !== 'comment' && child.type !== 'index');
      const hidden = open.hidden || !shown || (shown.type === 'html_inline' && BLOCK_TAG.test(shown.content));
      const [first, last] = [children[0], children.at(-1)];
      if (first?.type === 'text') first.content = first.content.trimStart();
      if (last?.type === 'text') last.content = last.content.trimEnd();
      if (!children.every(isBlank) || !wrapped) {
        if (wrapped) add('paragraph_open', 'p', 1, { hidden, level: open.level });
        add('inline', '', 0, { children, level: inline.level, map: inline.map, meta: inline.meta as unknown });
        if (wrapped) add('paragraph_close', 'p', -1, { hidden, level: open.level });
      }
      children = [];
    };
    let depth = 0;
    for (const child of inline.children ?? []) {
      if (child.nesting < 0) depth--;
      if (depth === 0 && /^(?:fence|heading_)/.test(child.type)) {
        flush(child.type !== 'heading_close');
        tokens.push(Object.assign(child, { block: true, level: open.level }));
      } else children.push(child);
      if (child.nesting > 0) depth++;
    }
    flush(true);
  }
  state.tokens = tokens;
}
