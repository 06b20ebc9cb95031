import { entriesOf, field } from '../../../text/json';
import { hashOf, type CellType, type NotebookJson } from '../cells';
import { isCellType } from './parse';

export const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Gives ids that depend on a cell's content alone, so that a change elsewhere leaves them as they are. */
export function idMaker(taken = new Set<unknown>()): (type: CellType, source: string) => string {
  const repeats = new Map<string, number>();
  return (type, source) => {
    const hash = hashOf(type + source);
    for (;;) {
      const count = (repeats.get(hash) ?? 0) + 1;
      repeats.set(hash, count);
      const id = count > 1 ? `${hash}-${count}` : hash;
      if (!taken.has(id)) return id;
    }
  };
}

const recordAt = (owner: unknown, key: string) => Object.fromEntries(entriesOf(field(owner, key)));

type JsonCell = NotebookJson['cells'][number];

/** Any nbformat 4 notebook as 4.5. Cells keep their ids where those are valid. A later version keeps what it adds. */
export function upgraded(notebook: { cells: unknown[] }): NotebookJson {
  const newId = idMaker(new Set(notebook.cells.map((cell) => field(cell, 'id'))));
  const seen = new Set<string>();
  const cells = notebook.cells.map((cell): JsonCell => {
    const [kind, own, count] = [field(cell, 'cell_type'), field(cell, 'id'), field(cell, 'execution_count')];
    const type = kind === 'code' || kind === 'markdown' ? kind : 'raw';
    const source = [field(cell, 'source')].flat().join('');
    const id = typeof own === 'string' && /^[\w-]{1,64}$/.test(own) && !seen.has(own) ? own : newId(type, source);
    seen.add(id);
    const { coq_kernel_metadata: rollback, ...metadata } = recordAt(cell, 'metadata');
    const attachments = field(cell, 'attachments');
    if (type !== 'code')
      return { ...(!!attachments && { attachments }), cell_type: type, id, metadata, source: linesOf(source) };
    // coq_jupyter's outputs hold buttons that work only with its own script.
    const outputs = rollback ? [] : entriesOf(field(cell, 'outputs')).map(([, output]) => output);
    const execution_count = typeof count === 'number' && !rollback ? count : null;
    return { cell_type: type, execution_count, id, metadata, outputs, source: linesOf(source) };
  });
  const [metadata, minor] = [recordAt(notebook, 'metadata'), field(notebook, 'nbformat_minor')];
  if (typeof minor !== 'number' || minor <= 5) return { cells, metadata, nbformat: 4, nbformat_minor: 5 };
  const whole = cells.map((cell, index) => {
    const original = notebook.cells[index] as JsonCell;
    return isCellType(original.cell_type) ? { ...original, ...cell } : original;
  });
  return { ...notebook, cells: whole, metadata, nbformat: 4, nbformat_minor: minor };
}
