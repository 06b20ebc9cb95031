// Places a cell's error in its chapter.
import type { NotebookJson } from '../../../document/convert';
import type { Diagnostic, Source } from '../../../text/diagnostic';
import { withNewlines } from '../../../text/line-ends';
import type { OffsetMap } from '../../../text/offset-map';
import type { Range } from '../../../text/range';
import type { Rejection } from './execute';

// eslint-disable-next-line no-control-regex -- Jupyter's errors carry their place only as a drawn traceback.
const UNDERLINED = /^ *(\d+) \| …?(.*?)\x1b\[1;4m(.*?)\x1b\[0m/m;

function placeInCell(code: string, traceback: string[]): Range {
  const [, line = '1', before = '', marked = ''] = UNDERLINED.exec(traceback.join('\n')) ?? [];
  const lineStart = code.split('\n', Number(line) - 1).reduce((sum, { length }) => sum + length + 1, 0);
  const start = Math.max(code.indexOf(before + marked.replace(/…$/, ''), lineStart), lineStart) + before.length;
  return { start, end: start + marked.length };
}

/** A cell's error at its place in the chapter that the notebook was made from. `origins` lead there from each cell. */
export function diagnosticOf(
  rejection: Rejection,
  notebook: NotebookJson,
  source: Source,
  origins: OffsetMap[],
): Diagnostic {
  const codes = rejection.cells.map((index) => withNewlines(notebook.cells[index]?.source.join('') ?? ''));
  let { start, end } = placeInCell(codes.join('\n\n'), rejection.traceback);
  let at = 0;
  for (let length = codes[0]?.length ?? 0; start > length && at < codes.length - 1; length = codes[++at]?.length ?? 0) {
    [start, end] = [start - length - 2, end - length - 2];
  }
  return {
    level: 'error',
    text: rejection.evalue,
    source,
    range: origins[rejection.cells[at] ?? 0]?.range({ start, end }),
  };
}
