// The extension's connection to the kernel.
import { KernelMessage, type Kernel } from '@jupyterlab/services';
import { UUID } from '@lumino/coreutils';
import { Signal } from '@lumino/signaling';
import { Edits, type CodeCell } from '../notebook/sync/edits';
import { PROTOCOL, TARGET, type FromKernel, type ToKernel, type ClientRequest } from '../notebook/sync/protocol';

export interface Listener {
  cells(): readonly CodeCell[];
  receive(message: FromKernel): void;
  /** The kernel has ended, and with it all that it had checked. */
  forget(): void;
}

/**
 * The comm to one kernel. After any doubt it is opened anew, which sends all the cells again.
 * Its messages are made by hand: JupyterLab gives comm objects only to the first connection to a kernel.
 */
export class Link {
  private comm?: { id: string; edits: Edits };
  /** Set if the kernel speaks another version. It then runs cells as it does without the extension. */
  private refused = false;

  constructor(
    readonly kernel: Kernel.IKernelConnection,
    private readonly listener: Listener,
  ) {
    kernel.iopubMessage.connect((_, message) => this.hear(message), this);
    kernel.statusChanged.connect((_, status) => {
      if (status === 'restarting' || status === 'autorestarting' || status === 'dead') this.ended();
    }, this);
    kernel.connectionStatusChanged.connect((_, status) => {
      if (status === 'connected') this.open();
      else this.comm = undefined;
    }, this);
  }

  /** Resolves when the kernel has dealt with the request, or never will. */
  async send(request: ClientRequest): Promise<void> {
    const comm = this.open();
    if (!comm) return;
    const data: ToKernel = { ...request, edit: comm.edits.to(this.listener.cells()) };
    await this.post('comm_msg', { comm_id: comm.id, data });
  }

  open(): Link['comm'] {
    if (this.comm || this.refused || this.kernel.isDisposed || this.kernel.status === 'dead') return this.comm;
    this.comm = { id: UUID.uuid4(), edits: new Edits() };
    void this.post('comm_open', { comm_id: this.comm.id, target_name: TARGET, data: { version: PROTOCOL } });
    void this.send({ type: 'recall' });
    return this.comm;
  }

  dispose(): void {
    if (this.comm) void this.post('comm_close', { comm_id: this.comm.id, data: {} });
    this.comm = undefined;
    Signal.disconnectReceiver(this);
  }

  private ended(): void {
    this.comm = undefined;
    this.refused = false;
    this.listener.forget();
  }

  private async post(msgType: 'comm_open' | 'comm_msg' | 'comm_close', content: object): Promise<void> {
    const { kernel } = this;
    const options = { msgType, channel: 'shell', session: kernel.clientId, username: kernel.username, content };
    const message = KernelMessage.createMessage(options as KernelMessage.IOptions<KernelMessage.ICommMsgMsg<'shell'>>);
    try {
      await kernel.sendShellMessage(message).done;
    } catch {
      // The kernel has gone, which its status tells.
    }
  }

  private hear(message: KernelMessage.IIOPubMessage): void {
    const type: string = message.header.msg_type;
    // Another window may have restarted the kernel.
    if (type === 'shutdown_reply') return this.ended();
    const { comm_id, data } = message.content as { comm_id?: string; data: FromKernel | { reason?: string } };
    if (!this.comm || comm_id !== this.comm.id) return;
    if (type === 'comm_msg') return this.listener.receive(data as FromKernel);
    if (type !== 'comm_close') return;
    this.comm = undefined;
    this.listener.forget();
    this.refused = !('reason' in data);
    if (this.refused) {
      const text = 'The kernel and the extension are of different versions. Run rocqbook install, and reload the page.';
      this.listener.receive({ type: 'trouble', text });
    }
  }
}
