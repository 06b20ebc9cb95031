import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';
import type { KernelMessage } from '@jupyterlab/services';
import { PROTOCOL_VERSION } from '../handlers/handler';
import type { Request } from '../notebook/request';
import { isRecord, type Connection } from './connection';

const DELIMITER = Buffer.from('<IDS|MSG>');
/** A replay is noticed among this many of the latest messages. */
const REMEMBERED = 2 ** 15;

/** A message whose signature was good. Its content is still the sender's word. */
export interface Incoming extends Pick<Request, 'header' | 'metadata' | 'content'> {
  identities: Buffer[];
}

/** Turns Jupyter's messages into signed ZeroMQ frames, and back. */
export class Codec {
  private readonly session = randomUUID();
  private sent = 0;
  /** A ring that holds 52 bits of each signature, so that its memory is fixed. */
  private readonly seen = new Float64Array(REMEMBERED);
  private received = 0;

  constructor(private readonly signing: Pick<Connection, 'key' | 'hash'>) {}

  encode(identities: (Buffer | string)[], type: string, content: object, parent: object = {}): (Buffer | string)[] {
    const header = {
      msg_id: `${this.session}_${this.sent++}`,
      msg_type: type,
      session: this.session,
      username: 'rocqbook',
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent, {}, content].map((part) => JSON.stringify(part));
    return [...identities, DELIMITER, this.sign(parts), ...parts];
  }

  /** Throws the reason if the frames are to be dropped. Nothing is parsed before the signature is checked. */
  decode(frames: Buffer[]): Incoming {
    const at = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...parts] = frames.slice(at + 1, at + 6);
    if (at < 0 || !signature || parts.length < 4) throw new Error('frames are missing');
    if (this.signing.key) this.verify(signature, parts);
    const [header, , metadata, content] = parts.map((part): unknown => JSON.parse(part.toString()));
    if (!isRecord(header) || typeof header.msg_type !== 'string' || typeof header.msg_id !== 'string') {
      throw new Error('its header has no type or no id');
    }
    if (!isRecord(content)) throw new Error('its content is not an object');
    return {
      identities: frames.slice(0, at),
      header: header as unknown as KernelMessage.IHeader,
      metadata: isRecord(metadata) ? metadata : {},
      content,
    };
  }

  private sign(parts: (Buffer | string)[]): string {
    if (!this.signing.key) return '';
    const hmac = createHmac(this.signing.hash, this.signing.key);
    for (const part of parts) hmac.update(part);
    return hmac.digest('hex');
  }

  private verify(signature: Buffer, parts: Buffer[]): void {
    const digest = this.sign(parts);
    if (signature.length !== digest.length || !timingSafeEqual(signature, Buffer.from(digest))) {
      throw new Error('its signature is wrong');
    }
    const mark = parseInt(digest.slice(0, 13), 16);
    if (this.seen.includes(mark)) throw new Error('it was received before');
    this.seen[this.received++ % REMEMBERED] = mark;
  }
}
