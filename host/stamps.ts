// Cache files that carry their key and a checksum.
import { readFileSync } from 'node:fs';
import { digest } from './digest';
import { writeWhole } from './files';

/** Stores text in the cache, under a first line with its key and its checksum. */
export function writeStamped(file: string, key: string, text: string | Buffer): void {
  const bytes = typeof text === 'string' ? Buffer.from(text) : text;
  writeWhole(file, Buffer.concat([Buffer.from(`${key} ${digest(bytes)}\n`), bytes]));
}

/** The text that was stored with this key. A missing, outdated or damaged file gives nothing. */
export function readStamped(file: string, key: string): Buffer | undefined {
  const bytes = readIfThere(file);
  const body = bytes?.subarray(bytes.indexOf('\n') + 1);
  const header = bytes?.toString('latin1', 0, bytes.indexOf('\n'));
  return body && header?.startsWith(key) && header === `${key} ${digest(body)}` ? body : undefined;
}

export function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}
