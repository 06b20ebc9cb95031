// Where the code of a chapter's cells lies, in the chapter and in the `.v` file that it becomes.
import type { Place } from '../../prover/answers';
import { placeAfter } from '../../prover/declared';
import { withNewlines } from '../../text/line-ends';
import { OffsetMap, type Stretch } from '../../text/offset-map';
import { fileOf, type Chapter } from '../chapter';
import type { Format } from '../formats';
import type { ConvertOptions, NotebookJson } from '../formats/cells';
import { cellsOf, notebookOf, partsOf } from './index';

/** For each cell of a chapter's notebook, the way from its source to the chapter's text. */
export function cellOrigins(chapter: Chapter, format: Format, options: ConvertOptions): OffsetMap[] {
  if (format === '.ipynb') {
    const starts = chapter.cells ?? [];
    const lengthOf = (index: number) => (starts[index + 1] ?? chapter.text.length) - (starts[index] ?? 0) - 2;
    return starts.map((to, index) => new OffsetMap([{ from: 0, to, length: lengthOf(index) }]));
  }
  const { cells } = cellsOf(withNewlines(fileOf(chapter).text), format, options);
  return cells.map(({ origin }) => new OffsetMap(origin ?? []));
}

/** The `.v` text that `convert` gives, and the way from that text, with `\n` for its line ends, to the chapter. */
export function convertedText(chapter: Chapter, format: Format, options: ConvertOptions) {
  const notebook = notebookOf(fileOf(chapter), format, options);
  const parts = partsOf(notebook, '.v', options);
  const origins = cellOrigins(chapter, format, options);
  let end = withNewlines(parts[0] ?? '').length;
  const stretches = notebook.cells.flatMap(({ cell_type, source }, index): Stretch[] => {
    end += withNewlines(parts[index + 1] ?? '').length;
    const code = cell_type === 'code' ? withNewlines(source.join('')) : '';
    const own = /[^ \t\n]/.test(code) ? origins[index]?.stretches : undefined;
    return own?.map((each) => ({ ...each, from: each.from + end - code.length })) ?? [];
  });
  return { text: parts.join(''), map: new OffsetMap(stretches) };
}

/** The place in the `.v` file at which each of a notebook's cells starts. */
export function cellPlaces(notebook: NotebookJson, options: ConvertOptions): Place[] {
  const [head = '', ...parts] = partsOf(notebook, '.v', options).map(withNewlines);
  let end = placeAfter(head);
  return notebook.cells.map(({ source }, index) => {
    const part = parts[index] ?? '';
    const start = Math.max(part.length - withNewlines(source.join('')).length, 0);
    const place = placeAfter(part.slice(0, start), end);
    end = placeAfter(part, end);
    return place;
  });
}
