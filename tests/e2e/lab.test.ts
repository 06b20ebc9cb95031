import path from 'node:path';
import { launchBrowser } from '../support/browser';
import { startJupyter } from '../support/jupyter';
import { until } from '../support/kernel';
import { ROOT } from '../support/programs';

const CELLS = [
  'Definition double (n : nat) := n + n.',
  'Compute double 21.\nCheck double.',
  'Lemma double_plus : forall n m : nat, n <= m -> double n <= double m.\nProof. intros n m H. induction H.',
  '- apply le_n.\n- reflexivity.',
];
const notebook = {
  nbformat: 4,
  nbformat_minor: 5,
  metadata: { kernelspec: { name: 'rocqbook', display_name: 'Coq', language: 'coq' } },
  cells: CELLS.map((source, index) => ({
    id: `cell-${index}`,
    cell_type: 'code',
    source,
    metadata: {},
    outputs: [],
    execution_count: null,
  })),
};

let jupyter, browser, page;
beforeAll(async () => {
  [jupyter, browser] = await Promise.all([
    startJupyter('lab', { 'Double.ipynb': JSON.stringify(notebook) }),
    launchBrowser(),
  ]);
  page = await browser.newPage({ viewport: { width: 1100, height: 1150 } });
  page.setDefaultTimeout(100_000);
  await page.goto(`${jupyter.url}lab/tree/Double.ipynb?token=${jupyter.token}`);
  await page.waitForFunction(
    'window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle"',
  );
}, 240_000);

afterAll(async () => {
  await browser?.close();
  await jupyter?.dispose();
});

const cell = (index) => page.locator('.jp-Notebook .jp-CodeCell').nth(index);
const output = (index) => cell(index).locator('.jp-OutputArea');
const shows = (index, text) => output(index).filter({ hasText: text }).waitFor();
const command = (name, args = {}) =>
  page.evaluate(`void jupyterapp.commands.execute("${name}", ${JSON.stringify(args)})`);
const screenshot = (name) => page.screenshot({ path: path.join(ROOT, 'test-results', `lab-${name}.png`) });

async function run(index, code?) {
  await cell(index).locator('.cm-content').click();
  if (code) {
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(code);
  }
  await page.keyboard.press('ControlOrMeta+Enter');
}

test('a definition is edited and run again, and the cells after it follow', async () => {
  await command('notebook:run-all-cells');
  await shows(1, '= 42');
  await shows(2, '2 goals');
  await shows(3, 'Just before that');
  expect(await output(3).locator('.ansi-underline').innerText()).toBe('reflexivity');
  await screenshot('light');

  await run(0, 'Definition double (n : nat) := 2 * n + 1.');
  await shows(0, 'Accepted');
  await shows(1, 'Stale');
  await shows(2, 'Stale');
  await screenshot('stale');

  await run(2);
  await shows(2, 'Replayed 1 earlier cell');
  await shows(1, '= 43');
  const text = await page.locator('.jp-Notebook').innerText();
  expect(text).not.toMatch(/already exists|Stale/);
}, 240_000);

test("goals keep their line and colours through Jupyter's sanitiser, in the dark theme too", async () => {
  const styles = () =>
    output(2)
      .locator('.jp-RenderedHTML [style]')
      .evaluateAll((elements) =>
        elements.map((element) => {
          const { color, borderTop, borderLeft, margin, display } = getComputedStyle(element);
          return [color, borderTop, borderLeft, margin, display].join();
        }),
      );
  await shows(2, '2 goals');
  const trusted = await styles();
  expect(trusted.join()).toContain('1px solid');
  await output(2).evaluate((area) => {
    const { sanitizer } = window['jupyterapp'].shell.currentWidget.content.rendermime;
    for (const html of area.querySelectorAll('.jp-RenderedHTML')) html.innerHTML = sanitizer.sanitize(html.innerHTML);
  });
  expect(await styles()).toEqual(trusted);

  await command('apputils:change-theme', { theme: 'JupyterLab Dark' });
  await until(async () => (await styles()).join().includes('rgb(255, 255, 255)'));
  await page.locator('#jupyterlab-splash').waitFor({ state: 'detached' });
  await screenshot('dark');
});
