import path from 'node:path';
import { until } from '../support/kernel';
import { ROOT } from '../support/programs';

/** The text of a notebook. A cell that starts with `#` is Markdown. */
export const ipynb = (sources: string[], kernel = 'rocqbook') =>
  JSON.stringify({
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: kernel, display_name: kernel } },
    cells: sources.map((source, index) => ({
      id: `cell-${index}`,
      source,
      metadata: {},
      ...(source.startsWith('#')
        ? { cell_type: 'markdown' }
        : { cell_type: 'code', outputs: [], execution_count: null }),
    })),
  });

/** What a user does to the notebook in front, in JupyterLab or in Notebook 7. */
export function driving(page) {
  page.setDefaultTimeout(200_000);
  const notebook = page.locator('.jp-NotebookPanel[data-front=true]');
  const cell = (index) => notebook.locator('.jp-Cell').nth(index);
  const output = (index) => cell(index).locator('.jp-OutputArea');
  const goals = page.locator('.rocqbook-Goals');
  const command = (name, args = {}) =>
    page.evaluate(`jupyterapp.commands.execute("${name}", ${JSON.stringify(args)}).then(() => {})`);
  const idle = (file) =>
    page.waitForFunction((file) => {
      const { context, sessionContext, node } = window['jupyterapp']?.shell.currentWidget ?? {};
      // The notebooks in other tabs stay in the document.
      for (const panel of document.querySelectorAll<HTMLElement>('.jp-NotebookPanel')) {
        panel.dataset.front = String(panel === node);
      }
      const { kernel } = sessionContext?.session ?? {};
      return context?.path === file && kernel?.status === 'idle' && !document.querySelector('#jupyterlab-splash');
    }, file);

  /** Waits for a value, and shows the difference if it never comes. */
  async function becomes(read, expected) {
    const isSame = async () => JSON.stringify(await read()) === JSON.stringify(expected);
    await until(isSame).catch(async () => expect(await read()).toEqual(expected));
  }
  async function edit(index, code?) {
    await cell(index).locator('.cm-content').click();
    if (code === undefined) return;
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(code);
  }
  const states = () =>
    notebook.locator('.jp-CodeCell').evaluateAll((all) => all.map((each) => each.dataset.rocqbook).join(' '));

  return {
    ...{ page, notebook, cell, output, goals, command, idle, becomes, edit },
    async open(file) {
      await command('docmanager:open', { path: file });
      await idle(file);
    },
    async run(index, code?) {
      await edit(index, code);
      await page.keyboard.press('ControlOrMeta+Enter');
    },
    shows: (index, text) => output(index).filter({ hasText: text }).waitFor(),
    statesAre: (expected) => becomes(states, expected),
    textsAre: (locator, expected) => becomes(() => locator.allTextContents(), expected),
    screenshot: (name) => page.screenshot({ path: path.join(ROOT, 'test-results', `lab-${name}.png`) }),
  };
}
