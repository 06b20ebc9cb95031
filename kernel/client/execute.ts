import type { ErrorReport } from '../../display/notebook-error';
import type { NotebookJson } from '../../document/convert';
import { field } from '../../document/notebook';
import { SetupError } from '../../prover/errors';
import type { Client } from './client';

export interface Rejection extends ErrorReport {
  /** The index of the cell. */
  cell: number;
}

/** The broadcasts that a notebook stores, with the fields that it keeps of each. */
const STORED: Record<string, string[] | undefined> = {
  display_data: ['data', 'metadata'],
  execute_result: ['data', 'execution_count', 'metadata'],
  error: ['ename', 'evalue', 'traceback'],
  stream: ['name', 'text'],
};

/** Runs the code cells in order and stores their outputs. Tags mean what they do to `jupyter execute`. */
export async function executeNotebook(notebook: NotebookJson, client: Client, keepGoing = false): Promise<Rejection[]> {
  notebook.metadata.language_info = (await client.info()).language_info;
  const rejections: Rejection[] = [];
  for (const [index, cell] of notebook.cells.entries()) {
    if (cell.cell_type !== 'code') continue;
    const outputs: unknown[] = (cell.outputs = []);
    cell.execution_count = null;
    delete cell.metadata.execution;
    const [code, tags] = [cell.source.join(''), [cell.metadata.tags].flat()];
    if (!code.trim() || tags.includes('skip-execution')) continue;
    const reply = await client.execute(code, (type, content) => {
      const kept = STORED[type]?.map((key): [string, unknown] => [key, field(content, key)]);
      if (kept) outputs.push({ ...Object.fromEntries(kept), output_type: type });
    });
    cell.execution_count = reply.execution_count;
    if (reply.status === 'ok') continue;
    if (reply.status !== 'error' || reply.ename === 'Interrupted') {
      throw new SetupError(`the kernel was stopped at cell ${index + 1}. Nothing was written.`);
    }
    if (reply.ename === 'SetupError') throw new SetupError(reply.evalue);
    if (tags.includes('raises-exception')) continue;
    rejections.push({ ...reply, cell: index });
    if (!keepGoing) break;
  }
  return rejections;
}
