import type { StateCore } from 'markdown-it';
import { contextOf } from '../context';

/** Markdown drops the cells past a table's width, and Coq's bars easily make some. They join the last cell instead. */
export function spareCells(state: StateCore): void {
  let lines: RegExpExecArray[] | undefined;
  let [row, width] = [0, 0];
  state.tokens.forEach((token, at) => {
    if (token.type === 'tr_open') [row, width] = [token.map?.[0] ?? 0, 0];
    if (token.type === 'td_open') width++;
    const last = state.tokens[at - 2];
    if (token.type !== 'tr_close' || width === 0 || !last) return;
    const line = (lines ??= [...state.src.matchAll(/[^\n]*\n?/g)])[row];
    const cells = (line?.[0] ?? '').trimEnd().replace(/^[\s>]*\|?|(?<!\\)\|$/g, '');
    const spare = cells.split(/(?<!\\)\|/).slice(width);
    if (!spare.join('').trim()) return;
    last.content += ` |${spare.join('|')}`;
    contextOf(state).warn(line?.index ?? 0, 'This row has more cells than its table. Write \\| for a bar in a cell.');
  });
}
