import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../support/browser';
import { startKernel } from '../support/kernel';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';
import { filesOf } from '../support/site';

const TAG = '<img src=x class=planted>';
const CODE = `Notation "'<img' 'class=planted>'" := 0 (at level 0).
Definition zebra (* ${TAG} *) := <img class=planted>.
Print zebra.
(* begin details : ${TAG} *)
Goal zebra = 0. idtac "${TAG}". unfold zebra. reflexivity. Qed.
(* end details *)
Check zebra.
`;
const NAME = `a'"&${TAG}`;

let browser, page;
beforeAll(async () => {
  browser = await launchBrowser();
  page = await browser.newPage();
});
afterAll(() => browser.close());
const planted = () => page.locator('.planted').count();

test('code, outputs, goals, errors, titles and file names stay text in pages, hovers and search', async () => {
  const cwd = scratch({
    'rocqbook.toml': `title = '${TAG}'\nauthor = '${TAG}'\ndescription = '${TAG}'\nlanguage = '">${TAG}'`,
    'A.v': `(** * zebra ${TAG}\n\n    zebra ${TAG} [${TAG}] %\\index{${TAG}}% *)\n${CODE}`,
    [`${NAME}.v`]: `Definition zebras := 1. Goal False. fail "${TAG}".`,
  });
  expect(await rocqbook(['build', '--keep-going'], { cwd })).toMatchObject({ status: 1 });
  const pages = filesOf(path.join(cwd, 'site')).filter((name) => name.endsWith('.html'));
  expect(pages).toContain(`${NAME}.html`);
  for (const name of [...pages, 'A.html']) {
    await page.goto(pathToFileURL(path.join(cwd, 'site', name)).href);
    expect([name, await planted(), await page.textContent('body')]).toEqual([name, 0, expect.stringContaining(TAG)]);
  }
  await page.locator('.code a', { hasText: 'zebra' }).last().hover();
  await page.getByRole('tooltip').getByText('planted').first().waitFor();
  await page.getByRole('combobox').fill('zebra');
  await page.getByRole('option').filter({ hasText: TAG }).first().waitFor();
  expect(await planted()).toBe(0);
});

test("they stay text in a notebook's outputs too", async () => {
  const kernel = await startKernel();
  const { broadcasts } = await kernel.execute(`${CODE}Goal zebra = 0. unfold zebra. fail "${TAG}".`);
  await kernel.dispose();
  await page.setContent(broadcasts.map(({ content }) => content.data?.['text/html'] ?? '').join(''));
  expect([await planted(), await page.textContent('body')]).toEqual([0, expect.stringContaining(TAG)]);
});
