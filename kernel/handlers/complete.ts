import type { KernelMessage } from '@jupyterlab/services';
import { assistContext, pointsAt, toCursor, toIndex } from '../notebook/cursor';
import { codeIn, type Handler } from './handler';

export const complete: Handler<KernelMessage.ICompleteReplyMsg> = async (content, { notebook }) => {
  const code = codeIn(content);
  const index = toIndex(code, content.cursor_pos);
  const [point] = pointsAt(notebook.timeline, code, index);
  const assist = await import('../notebook/assist/complete.js');
  const { matches, start, end, types } = await assist.complete(code, index, assistContext(await notebook.coq(), point));
  const range = { start: toCursor(code, start), end: toCursor(code, end) };
  return {
    status: 'ok',
    matches,
    cursor_start: range.start,
    cursor_end: range.end,
    metadata: { _jupyter_types_experimental: matches.map((text, at) => ({ ...range, text, type: types[at] ?? '' })) },
  };
};
