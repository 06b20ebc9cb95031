import path from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { launchBrowser } from '../support/browser';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

const LONG = `a_${'very_'.repeat(20)}long_name`;
const DOUBLE = 'Definition double (n : nat) := n + n.';
const TAG = 'Definition tag := (* <img src=x id=injected> é *) 0.';
const folder = scratch({
  _CoqProject: '-Q . Book\n',
  'Base.v': `(** * Base *)
${DOUBLE}
Notation "x +++ y" := (double x + y) (at level 50).
${TAG}
Lemma ${LONG} : double 0 = 0. Admitted.
`,
  'part/Usé.v': `(** * Use *)
From Book Require Import Base.
Definition four := double 2.
Check tag +++ four.
Check ${LONG}.
`,
});
const USE = 'part/Usé.html';
let browser;

beforeAll(async () => {
  expect(await rocqbook(['build'], { cwd: folder })).toMatchObject({ status: 0 });
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function open(name, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  page.setDefaultTimeout(90_000);
  await page.goto(pathToFileURL(path.join(folder, 'site', name)).href);
  return page;
}

const link = (page, name) => page.locator('main').getByRole('link', { name, exact: true });

/** The caption and the statement of the card, once a link has it. */
async function cardOf(page, name) {
  await link(page, name).and(page.locator('[aria-describedby]')).waitFor();
  return page.getByRole('tooltip').locator('> *').allTextContents();
}

async function hover(page, name) {
  await page.evaluate('document.fonts.ready');
  await link(page, name).hover();
  return cardOf(page, name);
}

test('without JavaScript, a name, a notation and an entry of the index lead to their definitions', async () => {
  for (const [from, name, target] of [
    [USE, 'double', 'double'],
    [USE, '+++', '"x +++ y"'],
    ['definitions.html', 'four', 'four'],
  ]) {
    const page = await open(from, { javaScriptEnabled: false });
    await link(page, name).click();
    expect(await page.locator(':target').textContent()).toBe(target);
  }
});

test('hovering shows the statement as text, and leaving hides it', async () => {
  const page = await open(USE);
  expect(await hover(page, 'tag')).toEqual(['definition · Base', TAG]);
  expect(await page.locator('#injected').count()).toBe(0);
  expect(await hover(page, 'four')).toEqual(['definition', 'Definition four := double 2.']);
  expect((await hover(page, '+++'))[1]).toContain('Notation "x +++ y"');
  await page.mouse.move(0, 0);
  await page.getByRole('tooltip').waitFor({ state: 'detached' });
});

test('the Tab key shows the statement, and Escape hides it', async () => {
  const page = await open(USE);
  await link(page, 'Base').first().focus();
  await page.keyboard.press('Tab');
  expect(await cardOf(page, 'double')).toEqual(['definition · Base', DOUBLE]);
  await page.keyboard.press('Escape');
  await page.getByRole('tooltip').waitFor({ state: 'detached' });
});

test.each([
  ['light', 1440],
  ['dark', 390],
])('in the %s theme at %i px a card and the index fit, and axe-core finds no fault', async (colorScheme, width) => {
  const options = { colorScheme, viewport: { width, height: 700 } };
  const [chapter, index] = [await open(USE, options), await open('definitions.html', options)];
  expect((await hover(chapter, LONG))[0]).toBe('lemma, not proved · Base');
  const box = await chapter.getByRole('tooltip').boundingBox();
  expect(Math.min(box.x, box.y, width - box.x - box.width)).toBeGreaterThanOrEqual(0);
  for (const page of [chapter, index]) {
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate('axe.run()');
    expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
  }
});
