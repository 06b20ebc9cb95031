import { ILabShell, type JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette } from '@jupyterlab/apputils';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { INotebookTracker, NotebookActions } from '@jupyterlab/notebook';
import { ISettingRegistry } from '@jupyterlab/settingregistry';
import cellStyles from './cells.css';
import { openCoqFilesAsNotebooks } from './coq-files';
import { addLanguage } from './language';
import panelStyles from './panels.css';
import { COMMANDS, Workbench } from './workbench';

const language: JupyterFrontEndPlugin<void> = {
  id: 'rocqbook:language',
  description: 'Highlights Coq.',
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  activate: (_, languages: IEditorLanguageRegistry) => addLanguage(languages),
};

const files: JupyterFrontEndPlugin<void> = {
  id: 'rocqbook:files',
  description: 'Opens .v files as notebooks.',
  autoStart: true,
  activate: ({ docRegistry, serviceManager }) => openCoqFilesAsNotebooks(docRegistry, serviceManager.contents),
};

const proofs: JupyterFrontEndPlugin<void> = {
  id: 'rocqbook:plugin',
  description: "Keeps Coq in step with a notebook, and shows its goals and each cell's state.",
  autoStart: true,
  requires: [INotebookTracker],
  optional: [ILabShell, ICommandPalette, ISettingRegistry],
  activate(
    app,
    tracker: INotebookTracker,
    labShell: ILabShell | null,
    palette: ICommandPalette | null,
    settings: ISettingRegistry | null,
  ) {
    document.head.append(Object.assign(document.createElement('style'), { textContent: cellStyles + panelStyles }));
    const chosen = settings?.load(proofs.id).then((loaded) => loaded.get('openGoals').composite !== false);
    const workbench = new Workbench(app, tracker, {
      opensGoals: chosen?.catch(() => true) ?? Promise.resolve(true),
      hasTabs: !!labShell,
    });
    NotebookActions.executionScheduled.connect((_, { notebook, cell }) => {
      workbench.sessionOf(notebook)?.announce(cell.model);
    });
    for (const command of COMMANDS) palette?.addItem({ command, category: 'Coq', args: { isPalette: true } });
  },
};

export default [language, files, proofs];
