import type { KernelMessage } from '@jupyterlab/services';
import { assistContext, pointsAt, toIndex } from '../notebook/cursor';
import { codeIn, type Handler } from './handler';

export const inspect: Handler<KernelMessage.IInspectReplyMsg> = async (content, { notebook }) => {
  const code = codeIn(content);
  const index = toIndex(code, content.cursor_pos);
  const assist = await import('../notebook/assist/inspect.js');
  const coq = await notebook.coq();
  let found: { text: string; html: string } | undefined;
  for (const point of pointsAt(notebook.timeline, code, index)) {
    found ??= await assist.inspect(code, index, content.detail_level ? 1 : 0, assistContext(coq, point));
  }
  const data: Record<string, string> = found ? { 'text/plain': found.text, 'text/html': found.html } : {};
  return { status: 'ok', found: !!found, data, metadata: {} };
};
