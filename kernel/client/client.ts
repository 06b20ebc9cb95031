import type { KernelMessage } from '@jupyterlab/services';

export type Reply = KernelMessage.IExecuteReplyMsg['content'];

/** A running kernel, here or on a server. */
export interface Client {
  info(): Promise<KernelMessage.IInfoReply>;
  /** `hear` gets each broadcast that the code causes, before the reply. */
  execute(code: string, hear: (type: string, content: object) => void): Promise<Reply>;
  dispose(): Promise<void>;
}
