import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { messageOf, SetupError } from '../../text/errors';

export type SocketName = 'shell' | 'control' | 'iopub' | 'stdin' | 'hb';

export interface Connection {
  addresses: Record<SocketName, string>;
  /** Empty when Jupyter has turned signing off. */
  key: string;
  /** Such as `sha256`. */
  hash: string;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function parseConnection(fields: unknown): Connection {
  if (!isRecord(fields)) throw new Error('it must hold a JSON object');
  const { transport = 'tcp', ip, key, signature_scheme: scheme = 'hmac-sha256' } = fields;
  if (transport !== 'tcp' && transport !== 'ipc') throw new Error('"transport" must be "tcp" or "ipc"');
  if (typeof ip !== 'string' || !ip) throw new Error('"ip" must be an address or a path');
  if (typeof key !== 'string') throw new Error('"key" must be a string');
  const hash = typeof scheme === 'string' && scheme.startsWith('hmac-') ? scheme.slice('hmac-'.length) : '';
  try {
    if (key) createHmac(hash, key);
  } catch {
    throw new Error(`"signature_scheme" must be a scheme such as "hmac-sha256", not ${JSON.stringify(scheme)}`);
  }
  // ZeroMQ binds to addresses, not to host names.
  const host = ip === 'localhost' ? '127.0.0.1' : /^[^[]*:/.test(ip) ? `[${ip}]` : ip;
  const address = (name: SocketName) => {
    const port = fields[`${name}_port`];
    if (typeof port !== 'number' || !Number.isInteger(port) || port < 1 || port > 65535) {
      throw new Error(`"${name}_port" must be a whole number from 1 to 65535`);
    }
    return transport === 'ipc' ? `ipc://${ip}-${port}` : `tcp://${host}:${port}`;
  };
  const addresses = {
    shell: address('shell'),
    control: address('control'),
    iopub: address('iopub'),
    stdin: address('stdin'),
    hb: address('hb'),
  };
  return { addresses, key, hash };
}

/** Reads the file in which Jupyter tells a kernel where to listen. */
export function readConnection(file: string): Connection {
  try {
    return parseConnection(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')));
  } catch (error) {
    throw new SetupError(`${file} is not a usable connection file: ${messageOf(error)}`);
  }
}
