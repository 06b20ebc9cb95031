import { fromNotebook, type NotebookJson } from '../../document/convert';
import { withNewlines } from '../../document/convert/line-ends';
import type { Diagnostic, Source } from '../../document/diagnostic';
import { notebookChapter } from '../../document/notebook';
import type { Format } from '../../document/read';
import type { Range } from '../../prover/answers';
import type { Rejection } from './execute';

// eslint-disable-next-line no-control-regex -- Jupyter's errors carry their place only as a drawn traceback.
const UNDERLINED = /^ *(\d+) \| …?(.*?)\x1b\[1;4m(.*?)\x1b\[0m/m;

function placeInCell(code: string, traceback: string[]): Range {
  const [, line = '1', before = '', marked = ''] = UNDERLINED.exec(traceback.join('\n')) ?? [];
  const lineStart = code.split('\n', Number(line) - 1).reduce((sum, { length }) => sum + length + 1, 0);
  const start = Math.max(code.indexOf(before + marked.replace(/…$/, ''), lineStart), lineStart) + before.length;
  return { start, end: start + marked.length };
}

/** A cell's error at its place in the file that the notebook was made from. */
export function diagnosticOf(rejection: Rejection, notebook: NotebookJson, file: Source, format: Format): Diagnostic {
  const cells = notebook.cells.slice(0, rejection.cell + 1);
  const code = withNewlines(cells.at(-1)?.source.join('') ?? '');
  const source = format === '.ipynb' ? notebookChapter(file) : file;
  // The file up to this cell ends in the cell's code, with no more than a fence after it.
  const upTo = { cells, metadata: { rocqbook: { ...(notebook.metadata.rocqbook as object), bom: false, end: '' } } };
  const offset =
    format === '.ipynb'
      ? (source.cells?.[rejection.cell] ?? 0)
      : withNewlines(fromNotebook(upTo, format)).lastIndexOf(code);
  const { start, end } = placeInCell(code, rejection.traceback);
  return { level: 'error', text: rejection.evalue, source, range: { start: offset + start, end: offset + end } };
}
