import { InputError, type Source } from '../../../text/diagnostic';
import { messageOf } from '../../../text/errors';
import { field } from '../../../text/json';
import { shifted } from '../../../text/range';
import type { Block, Chapter } from '../../chapter';
import { coqBlocks } from '../coq/blocks';
import { withAttachments } from './attachments';

export interface NotebookCell {
  cell_type: string;
  source: string;
  attachments?: unknown;
}

export interface Notebook {
  cells: NotebookCell[];
  /** In lower case, if the notebook names one. */
  language?: string;
}

export const isCellType = (type: unknown) => type === 'code' || type === 'markdown' || type === 'raw';

/** Reads nbformat 4, of any minor version. */
export function parseNotebook(source: Source): Notebook {
  if (!source.text.trim()) return { cells: [] };
  let json: unknown;
  try {
    json = JSON.parse(source.text);
  } catch (error) {
    const [, reason, position] = /^([^]*?)(?: in JSON at position (\d+).*)?$/.exec(messageOf(error)) ?? [];
    const start = Number(position ?? (reason?.includes('end of JSON') ? source.text.trimEnd().length : 0));
    const text = `This notebook is damaged: ${reason}. Mend its JSON, or restore it from .ipynb_checkpoints.`;
    throw new InputError(source, text, { start, end: start + 1 });
  }
  const [format, cells] = [field(json, 'nbformat'), field(json, 'cells')];
  if (typeof format === 'number' && format !== 4) {
    throw new InputError(source, `This notebook is nbformat ${format}. Save it from Jupyter to get nbformat 4.`);
  }
  if (!Array.isArray(cells)) throw new InputError(source, 'This is no notebook: it has no list of "cells".');
  const language =
    field(json, 'metadata', 'kernelspec', 'language') ?? field(json, 'metadata', 'language_info', 'name');
  return {
    language: typeof language === 'string' ? language.toLowerCase() : undefined,
    cells: cells.map((cell: unknown, index) => {
      const [type, lines] = [field(cell, 'cell_type'), [field(cell, 'source')].flat()];
      const isText = lines.every((line) => typeof line === 'string');
      // A later minor version may add types of cells, which need no source.
      if (typeof type === 'string' && !isCellType(type) && !isText) return { cell_type: type, source: '' };
      if (typeof type !== 'string' || !isText) {
        throw new InputError(source, `Cell ${index + 1} is damaged: it needs a "cell_type", and text as its "source".`);
      }
      return {
        cell_type: type,
        source: lines.join('').replace(/\r\n?/g, '\n'),
        attachments: field(cell, 'attachments'),
      };
    }),
  };
}

export function isCoqNotebook({ language = 'coq' }: Notebook): boolean {
  return language === 'coq' || language === 'rocq';
}

function shiftedBlock(block: Block, by: number): Block {
  const moved = { ...block, ...shifted(block, by) };
  return moved.kind === 'prose' ? { ...moved, body: shifted(moved.body, by) } : moved;
}

/** A notebook's text is that of its cells, with an empty line after each. Raw cells are neither shown nor run. */
export function notebookChapter(source: Source): Chapter {
  const notebook = parseNotebook(source);
  if (!isCoqNotebook(notebook)) {
    throw new InputError(source, `This notebook's language is ${notebook.language}, not Coq.`);
  }
  let text = '';
  const cells: number[] = [];
  const blocks = notebook.cells.flatMap(({ cell_type, source: written, attachments }): Block[] => {
    const cell = cell_type === 'markdown' ? withAttachments(written, attachments) : written;
    const body = { start: text.length, end: text.length + cell.length };
    cells.push(body.start);
    text += `${cell}\n\n`;
    if (cell_type === 'markdown') return [{ kind: 'prose', syntax: 'markdown', ...body, body }];
    return cell_type === 'code' ? coqBlocks(cell).map((block) => shiftedBlock(block, body.start)) : [];
  });
  return { path: source.path, text, blocks, cells, json: source.text };
}
