import { PathExt } from '@jupyterlab/coreutils';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import type { INotebookModel } from '@jupyterlab/notebook';
import type { Contents } from '@jupyterlab/services';
import { parse } from 'smol-toml';
import { fromNotebook, toNotebook, type ConvertOptions } from '../../document/convert';
import { ICONS } from './icons';
import { MIME_TYPE } from './language';

const AS_TEXT = { type: 'file', format: 'text' } as const;
const isCoqFile = (path: string) => path.endsWith('.v');

/** The syntax of prose that the nearest `rocqbook.toml` names. A damaged one is for `rocqbook build` to report. */
async function bookOptions(contents: Contents.IManager, path: string): Promise<ConvertOptions> {
  try {
    for (let folder = PathExt.dirname(path); ; folder = PathExt.dirname(folder)) {
      const listing = (await contents.get(folder, { content: true })).content as Contents.IModel[];
      const file = listing.find(({ name }) => name === 'rocqbook.toml');
      if (file) {
        const { prose } = parse((await contents.get(file.path, { ...AS_TEXT, content: true })).content as string);
        return prose === 'markdown' ? { prose } : {};
      }
      if (folder === PathExt.dirname(folder)) return {};
    }
  } catch {
    return {};
  }
}

/**
 * Lets JupyterLab's own notebook editor open `.v` files, by converting them on their way from and to the server.
 * A second kind of editor would lack its toolbar, its settings, and its return after a reload.
 */
export function openCoqFilesAsNotebooks(registry: DocumentRegistry, contents: Contents.IManager): void {
  registry.addFileType(
    { name: 'coq', displayName: 'Coq File', extensions: ['.v'], mimeTypes: [MIME_TYPE], icon: ICONS.goals },
    ['Notebook', 'Editor'],
  );
  const [get, save] = [contents.get.bind(contents), contents.save.bind(contents)];

  contents.get = async (path, options) => {
    if (options?.type !== 'notebook' || !isCoqFile(path)) return get(path, options);
    const [file, book] = await Promise.all([get(path, { ...options, ...AS_TEXT }), bookOptions(contents, path)]);
    if (typeof file.content !== 'string') return file;
    const notebook = toNotebook(file.content, '.v', book);
    // Trust is about outputs, and there are none.
    for (const cell of notebook.cells) if (cell.cell_type === 'code') cell.metadata.trusted = true;
    return { ...file, format: 'json', content: notebook };
  };

  contents.save = async (path, options) => {
    if (options?.type !== 'notebook' || !isCoqFile(path)) return save(path, options);
    return save(path, { ...options, ...AS_TEXT, content: fromNotebook(options.content as { cells: unknown[] }, '.v') });
  };
}

/** A `.v` file keeps no outputs, so running its cells leaves nothing to save. */
export function ignoreOutputsOf(context: DocumentRegistry.IContext<INotebookModel>): void {
  if (!isCoqFile(context.path)) return;
  const { model } = context;
  const cells = () => JSON.stringify(Array.from(model.cells, ({ type, sharedModel }) => [type, sharedModel.source]));
  let [saved, saving] = [model.dirty ? undefined : cells(), ''];
  let timer: number | undefined;
  const settle = () => {
    timer = undefined;
    if (!context.isDisposed && model.dirty && isCoqFile(context.path) && cells() === saved) model.dirty = false;
  };
  context.saveState.connect((_, state) => {
    if (state === 'started') saving = cells();
    else if (state === 'completed') saved = saving;
  });
  // The file was read again, or written by this very save.
  context.fileChanged.connect(() => (saved = undefined));
  model.stateChanged.connect((_, { name, newValue }) => {
    if (name === 'dirty' && newValue) timer ??= window.setTimeout(settle);
  });
}
