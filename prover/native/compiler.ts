import type { Failure } from '../answers';
import { Offsets } from '../offsets';

const PLACE = /^File ".*", lines? (\d+)(?:-(\d+))?, characters (-?\d+)-(-?\d+):\s*$/;

/** The error that `coqc` wrote while compiling `source`. Its columns are bytes from the start of the line. */
export function compilerFailure(stderr: string, source: string): Failure | undefined {
  const lines = stderr.split(/\r?\n/);
  // A message may itself hold a line that starts with `Error:`, so one that follows a place is preferred.
  const errors = lines.flatMap((line, index) => (line.startsWith('Error:') ? [index] : []));
  const at = errors.find((index) => PLACE.test(lines[index - 1] ?? '')) ?? errors[0];
  if (at === undefined) return undefined;
  const text = lines.slice(at).join('\n').slice('Error:'.length).trim();
  const [, first, last, from, to] = PLACE.exec(lines[at - 1] ?? '') ?? [];
  if (!first) return { kind: 'rejected', text };
  const offsets = new Offsets(source);
  const sourceLines = source.split('\n');
  const index = (line: string, column?: string) => {
    const start = sourceLines.slice(0, Number(line) - 1).reduce((sum, { length }) => sum + length + 1, 0);
    return offsets.toIndex(offsets.toByte(start) + Number(column));
  };
  return { kind: 'rejected', text, range: { start: index(first, from), end: index(last ?? first, to) } };
}
