import { createHash } from 'node:crypto';

/** A short name for some bytes or plain data, which differs when they do. */
export function digest(data: unknown): string {
  const bytes = typeof data === 'string' || data instanceof Uint8Array ? data : JSON.stringify(data);
  return createHash('sha256').update(bytes).digest('hex').slice(0, 32);
}
