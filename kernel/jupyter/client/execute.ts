import type { ErrorReport } from '../../../display/notebook-error';
import { savedSource, type NotebookJson } from '../../../document/convert';
import type { Place } from '../../../prover/answers';
import { SetupError } from '../../../text/errors';
import { field } from '../../../text/json';
import type { Client } from './client';

export interface Rejection extends ErrorReport {
  /** The indexes of the cells that were run as one, with a blank line between each two. */
  cells: number[];
}

export interface ExecuteOptions {
  keepGoing?: boolean;
  /** For each cell, whether it ends inside a sentence or a comment. It is then run together with the next. */
  goesOn?: boolean[];
  /** For each cell, the place in the `.v` file at which it starts. */
  places?: Place[];
}

/** The broadcasts that a notebook stores, with the fields that it keeps of each. */
const STORED: Record<string, string[] | undefined> = {
  display_data: ['data', 'metadata'],
  execute_result: ['data', 'execution_count', 'metadata'],
  error: ['ename', 'evalue', 'traceback'],
  stream: ['name', 'text'],
};

const tagsOf = ({ metadata }: NotebookJson['cells'][number]) => [metadata.tags].flat();

/** Whether the notebook says that some of its code is not meant to be accepted. */
export const hasExceptions = ({ cells }: NotebookJson) =>
  cells.some(
    (cell) =>
      cell.cell_type === 'code' && tagsOf(cell).some((tag) => tag === 'skip-execution' || tag === 'raises-exception'),
  );

/** Runs the code cells in order and stores their outputs. Tags mean what they do to `jupyter execute`. */
export async function executeNotebook(
  notebook: NotebookJson,
  client: Client,
  options: ExecuteOptions = {},
): Promise<Rejection[]> {
  notebook.metadata.language_info = (await client.info()).language_info;
  const rejections: Rejection[] = [];
  const waiting: number[] = [];
  for (const [index, cell] of notebook.cells.entries()) {
    if (cell.cell_type !== 'code') continue;
    const outputs: unknown[] = (cell.outputs = []);
    cell.execution_count = null;
    delete cell.metadata.execution;
    const tags = tagsOf(cell);
    if (!cell.source.join('').trim() || tags.includes('skip-execution')) continue;
    waiting.push(index);
    if (options.goesOn?.[index]) continue;
    const cells = waiting.splice(0);
    const code = cells.map((each) => savedSource(notebook, each)).join('\n\n');
    const hear = (type: string, content: object) => {
      const kept = STORED[type]?.map((key): [string, unknown] => [key, field(content, key)]);
      if (kept) outputs.push({ ...Object.fromEntries(kept), output_type: type });
    };
    const reply = await client.execute(code, hear, options.places?.[cells[0] ?? index]);
    cell.execution_count = reply.execution_count;
    if (reply.status === 'ok') continue;
    if (reply.status !== 'error' || reply.ename === 'Interrupted') {
      throw new SetupError(`the kernel was stopped at cell ${index + 1}. Nothing was written.`);
    }
    if (reply.ename === 'SetupError') throw new SetupError(reply.evalue);
    if (tags.includes('raises-exception')) continue;
    rejections.push({ ...reply, cells });
    if (!options.keepGoing) break;
  }
  return rejections;
}
