import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { codeOf, SetupError } from '../../text/errors';

export const LOOPBACK = '127.0.0.1';
const FIRST_PORT = 8000;
const LAST_PORT = 8099;

/** Listens on loopback, at the port asked for or else at the first free one. Returns the port. */
export async function listen(server: Server, asked?: number): Promise<number> {
  for (let port = asked ?? FIRST_PORT; ; port = port < LAST_PORT ? port + 1 : 0) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      return (server.address() as AddressInfo).port;
    } catch (error) {
      const code = codeOf(error);
      if (port === 0 || (code !== 'EADDRINUSE' && code !== 'EACCES')) throw error;
      if (asked === undefined) continue;
      const cause = code === 'EACCES' ? `You lack the permission to use port ${port}` : `Port ${port} is in use`;
      throw new SetupError(`${cause}. Give another with --port, or leave --port out to take a free one.`);
    }
  }
}
