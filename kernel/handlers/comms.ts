import type { KernelMessage } from '@jupyterlab/services';
import type { Handler } from './handler';

export const commInfo: Handler<KernelMessage.ICommInfoReplyMsg> = () => ({ status: 'ok', comms: {} });

/** The kernel has no comm targets, and the protocol asks it to close a comm that it does not know. */
export const commOpen: Handler<{ content: void }> = ({ comm_id }, { publish }) => {
  if (typeof comm_id === 'string') publish('comm_close', { comm_id, data: {} });
};
