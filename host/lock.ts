import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../text/errors';

const TOUCH_MS = 2000;
/** A lock that nobody has touched for so long is abandoned, whichever machine holds it. */
const ABANDONED_MS = 20_000;

function isAbandoned(file: string): boolean {
  try {
    if (Date.now() - statSync(file).mtimeMs > ABANDONED_MS) return true;
    const [pid, host] = readFileSync(file, 'utf8').split(' ');
    if (host === hostname()) process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Does some work while no other process does work under the same lock. A killed holder keeps nobody waiting. */
export async function withLock<Result>(
  file: string,
  work: () => Result | Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  for (;;) {
    try {
      writeFileSync(file, `${process.pid} ${hostname()}`, { flag: 'wx' });
      break;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
      if (isAbandoned(file)) rmSync(file, { force: true });
      else await setTimeout(50, undefined, { signal });
    }
  }
  const touching = setInterval(() => {
    try {
      utimesSync(file, new Date(), new Date());
    } catch {
      // The folder was removed, and the work will say so.
    }
  }, TOUCH_MS);
  try {
    return await work();
  } finally {
    clearInterval(touching);
    rmSync(file, { force: true });
  }
}
