import type { KernelMessage } from '@jupyterlab/services';
import type { Place } from '../../../prover/answers';

export type Reply = KernelMessage.IExecuteReplyMsg['content'];

/** A running kernel, here or on a server. */
export interface Client {
  info(): Promise<KernelMessage.IInfoReply>;
  /** `hear` gets each broadcast that the code causes, before the reply. `place` is where the code starts in its file. */
  execute(code: string, hear: (type: string, content: object) => void, place?: Place): Promise<Reply>;
  dispose(): Promise<void>;
}
