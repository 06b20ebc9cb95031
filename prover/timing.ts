// The compiler's `-time` prints a line after each sentence, which is how it tells where it ends them.
import type { Range } from '../text/range';

const TIMED = /^Chars (\d+) - (\d+) \[/;

/** The sentence that a line of the compiler's output reports, in bytes. */
export function timedSentence(line: string): Range | undefined {
  const [, start, end] = TIMED.exec(line) ?? [];
  return start === undefined ? undefined : { start: Number(start), end: Number(end) };
}
