import type { KernelMessage } from '@jupyterlab/services';
import type { Broadcast } from './notebook/publish';
import type { Request } from './notebook/request';

/** Sends the content of a request's reply to whoever asked. */
export type Reply = (content: object) => void;

/** What carries a kernel's messages. ZeroMQ's sockets are one such thing. */
export interface Channels {
  /** Hands over each genuine request. Resolves once the channels are disposed. */
  listen(accept: (request: Request, reply: Reply) => void): Promise<void>;
  publish<Type extends KernelMessage.IOPubMessageType>(type: Type, content: Broadcast<Type>, parent?: Request): void;
  dispose(): Promise<void>;
}
