import { contextOf, type BlockRule } from '../../context';

const REMOVE = /^\s*remove\s+printing\s+(\S+)\s*$/;
const ADD = /^\s*printing\s+(\S+)\s+(?:%([^%]*)%\s*|\$([^$]*)\$\s*)?(?:#((?:&#|[^#])*)#\s*)?$/;

/** A comment that is just `printing TOKEN %latex% #html#` or `remove printing TOKEN`. `info` is the token. */
export const printing: BlockRule = (state, line, endLine) => {
  if (state.tokens.length > 0) return false;
  const [, removed] = REMOVE.exec(state.src) ?? [];
  const [, added, latex, maths, html] = ADD.exec(state.src) ?? [];
  if (!removed && (latex ?? maths ?? html) === undefined) return false;
  const token = state.push(removed ? 'remove_printing' : 'printing', '', 0);
  Object.assign(token, {
    info: removed ?? added,
    content: latex ?? (maths ? `$${maths}$` : ''),
    map: [line, endLine],
    children: [],
  });
  const context = contextOf(state);
  const inline = new state.md.inline.State('', state.md, context, token.children ?? []);
  if (html !== undefined) inline.push('html_inline', '', 0).content = html;
  else if (!removed) context.latex.translate(inline, latex ?? `$${maths}$`);
  context.latex.closeGroups(inline);
  state.line = endLine;
  return true;
};
