import type { KernelMessage } from '@jupyterlab/services';
import { HANDLERS } from '../../handlers';
import { nodeHost, type NotebookOptions } from '../../node-host';
import { Notebook } from '../../notebook';
import type { Publish } from '../../notebook/publish';
import type { Request } from '../../notebook/request';
import type { Client, Reply } from './client';

/** The kernel's own handlers in this process: the same outputs, with no Jupyter and no sockets. */
export async function localClient(options: NotebookOptions): Promise<Client> {
  const notebook = new Notebook(nodeHost(options));
  await notebook.coq();
  const ask = async (
    type: KernelMessage.MessageType,
    content: Request['content'],
    publish: Publish = () => {},
    metadata = {},
  ) => {
    const header = { msg_type: type, msg_id: '', session: '', username: '', version: '', date: '' };
    const request: Request = { channel: 'shell', header, metadata, content, received: 0 };
    return HANDLERS.shell.get(type)?.(content, { request, notebook, publish, cancelled: false, stop: () => {} });
  };
  return {
    info: () => ask('kernel_info_request', {}) as Promise<KernelMessage.IInfoReply>,
    execute: (code, hear, place) => ask('execute_request', { code }, hear, { place }) as Promise<Reply>,
    dispose() {
      notebook.interrupt();
      return notebook.dispose();
    },
  };
}
