import type { KernelMessage } from '@jupyterlab/services';
import type { Handler } from './handler';

export const interrupt: Handler<KernelMessage.IInterruptReplyMsg> = (_, { notebook }) => {
  notebook.interrupt();
  return { status: 'ok' };
};
