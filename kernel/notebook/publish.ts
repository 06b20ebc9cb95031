// How the notebook speaks to its clients, whatever carries the messages.
import type { KernelMessage } from '@jupyterlab/services';

/** The content of the broadcast message of a type. */
export type Broadcast<Type extends KernelMessage.IOPubMessageType> = Type extends 'shutdown_reply'
  ? object
  : Extract<KernelMessage.Message, { header: { msg_type: Type } }>['content'];

export type Publish = <Type extends KernelMessage.IOPubMessageType>(type: Type, content: Broadcast<Type>) => void;
