// Temporary folders that last no longer than their process, or else until the next one starts.
import { mkdtempSync, readdirSync, readlinkSync, realpathSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import path from 'node:path';
import { codeOf } from '../text/errors';
import { digest } from './digest';

const made = new Set<string>();
let prefix: string | undefined;

export function removeScratch(folder: string): void {
  made.delete(folder);
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // It is another user's, or a Coq that is being stopped still writes in it. A later process tries again.
  }
}

/** Containers may share a temporary folder, and a process's number means something only in its own. */
function processTable(): string {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    return '';
  }
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

function begin(): string {
  const start = `rocqbook-${digest([hostname(), processTable()]).slice(0, 6)}-`;
  for (const name of readdirSync(tmpdir())) {
    const pid = name.startsWith(start) ? parseInt(name.slice(start.length)) : 0;
    if (pid > 0 && hasEnded(pid)) removeScratch(path.join(tmpdir(), name));
  }
  process.on('exit', () => made.forEach(removeScratch));
  return start;
}

export function makeScratch(): string {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), `${(prefix ??= begin())}${process.pid}-`)));
  made.add(folder);
  return folder;
}
