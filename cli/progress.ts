import type { Checked } from '../book/check/checked';
import { printable } from './report';

/** Tells of each chapter that Coq has finished: on one line in a terminal, and on a line each in a log. */
export function showProgress({ checked, done, total }: { checked: Checked; done: number; total: number }): void {
  const { stdout } = process;
  const line = `[${done}/${total}] ${printable(checked.chapter.path)}${checked.error ? ' (not accepted)' : ''}`;
  if (!stdout.isTTY || process.env.TERM === 'dumb') {
    if (!checked.cached) console.log(line);
    return;
  }
  stdout.write(`\r\x1b[K${done < total ? line.slice(0, stdout.columns - 1) : ''}`);
}
