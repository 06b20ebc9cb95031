import { setTimeout as delay } from 'node:timers/promises';
import type { KernelMessage } from '@jupyterlab/services';
import { Router, XPublisher } from 'zeromq';
import { messageOf, SetupError } from '../../text/errors';
import type { Channels, Reply } from '../channels';
import type { Broadcast } from '../notebook/publish';
import type { Request } from '../notebook/request';
import { Codec } from './codec';
import type { Connection, SocketName } from './connection';

// ZeroMQ drops messages beyond its high-water mark, and one edit can mark thousands of outputs stale.
const OPTIONS = { linger: 500, sendHighWaterMark: 100_000 };
/** Milliseconds for which the first request on the shell channel waits for a client to subscribe to IOPub. */
const SUBSCRIBER_WAIT = 3000;

/** A kernel's five sockets. */
export class Sockets implements Channels {
  private readonly sockets = {
    shell: new Router({ ...OPTIONS, handover: true }),
    control: new Router({ ...OPTIONS, handover: true }),
    iopub: new XPublisher(OPTIONS),
    // Coq never asks for input, but clients connect all the same.
    stdin: new Router(OPTIONS),
    hb: new Router({ linger: 0 }),
  };
  private readonly codec: Codec;
  private sending = Promise.resolve();

  constructor(private readonly connection: Connection) {
    this.codec = new Codec(connection);
  }

  async bind(): Promise<void> {
    // Broadcasts are lost until a client has subscribed, so that socket comes first and the requests' last.
    for (const name of ['iopub', 'hb', 'stdin', 'control', 'shell'] as const) {
      const address = this.connection.addresses[name];
      try {
        this.sockets[name].ipv6 = address.startsWith('tcp://[');
        await this.sockets[name].bind(address);
      } catch (error) {
        await this.dispose();
        throw new SetupError(`The kernel cannot listen on ${address}: ${messageOf(error)}`);
      }
    }
  }

  /** Echoes heartbeats and hands over each genuine request, until the sockets are disposed. */
  async listen(accept: (request: Request, reply: Reply) => void): Promise<void> {
    const echo = async () => {
      for await (const frames of this.sockets.hb) this.send('hb', frames);
    };
    // A client's sockets each connect on a timer of their own. A whole cell can run between two of them, and what is
    // broadcast before the subscription arrives is lost. Control waits only behind a request that it may be about.
    const subscribed = this.firstSubscription();
    let heard: Promise<void> | undefined;
    const receive = async (channel: Request['channel']) => {
      for await (const frames of this.sockets[channel]) {
        if (channel === 'shell')
          heard ??= Promise.race([subscribed, delay(SUBSCRIBER_WAIT, undefined, { ref: false })]);
        await heard;
        try {
          const { identities, ...message } = this.codec.decode(frames);
          accept({ ...message, channel, received: performance.now() }, (content) => {
            const type = message.header.msg_type.replace(/_request$/, '_reply');
            this.send(channel, this.codec.encode(identities, type, content, message.header));
          });
        } catch (error) {
          console.error(`rocqbook: dropped a message on ${channel}: ${messageOf(error)}`);
        }
      }
    };
    await Promise.all([echo(), receive('shell'), receive('control')]);
  }

  publish<Type extends KernelMessage.IOPubMessageType>(type: Type, content: Broadcast<Type>, parent?: Request): void {
    this.send('iopub', this.codec.encode([type], type, content, parent?.header));
  }

  async dispose(): Promise<void> {
    await this.sending;
    for (const socket of Object.values(this.sockets)) socket.close();
  }

  /** Later subscriptions are read too, so that they do not pile up. */
  private firstSubscription(): Promise<void> {
    return new Promise((resolve) => {
      const read = async () => {
        for await (const [event] of this.sockets.iopub) if (event?.[0] === 1) resolve();
      };
      read().then(resolve, resolve);
    });
  }

  /** A socket takes one send at a time. */
  private send(name: SocketName, frames: (Buffer | string)[]): void {
    const socket = this.sockets[name];
    this.sending = this.sending
      .then(() => (socket.closed ? undefined : socket.send(frames)))
      .catch((error: unknown) => console.error(`rocqbook: could not send on ${name}: ${messageOf(error)}`));
  }
}
