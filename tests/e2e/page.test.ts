import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { coqBlocks } from '../../document/formats/coq/blocks';
import { aroundBody } from '../../renderer/html/frame';
import { launchBrowser } from '../support/browser';
import { drawChapter } from '../support/drawing';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

const CODE = `Lemma add_zero : forall n m : nat, m = m -> n + 0 = n.
Proof.
  intros n m H. clear H. induction n as [| k IH].
  - reflexivity.
  - simpl.\trewrite IH. (* é < ∀ *)
    reflexivity.
Qed.
Check add_zero. (* ${'A long line. '.repeat(12)}*)

Search (nat -> nat -> nat).
Check 2.`;

const PASTE = 'Compute 70 + 7.\n(* ==> 77 : nat *)';

const CHAPTER = `(** printing -> #&rarr;# *)
(** * A chapter

    With $x^2$, a [very_${'long_'.repeat(30)}name], and ${'归纳法是证明命题的基本方法，'.repeat(8)}
<<
${'verbatim '.repeat(30)}
>>
    $$${'x + '.repeat(60)} y$$ *)
${CODE}
(** **** Exercise: 2 stars, standard (later) *)
Lemma later : False. (* rocqbook: show goals *)
Admitted.
(** [] *)
Hint Resolve le_n.
(** A paste. *)
${PASTE}
(** A fold. *)
Goal True /\\ True. split.
(* begin details *)
exact I. exact I.
(* end details *)
Qed.
`;

const REJECTED = 'Goal True.\napply nope.\nQed.\n(** * End *)\nCheck 1.\n';

const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };
const WIDE = { viewport: { width: 1440, height: 900 } };

let browser, site;
beforeAll(async () => {
  const cwd = scratch({ 'Good.v': CHAPTER, 'Bad.v': REJECTED });
  site = path.join(cwd, 'site');
  browser = await launchBrowser();
  expect(await rocqbook(['build', 'Good.v', '-o', site], { cwd })).toMatchObject({ status: 0 });

  const [record] = JSON.parse((await rocqbook(['check', '--json', 'Bad.v'], { cwd })).stdout).files;
  const { body, hasTitle } = drawChapter({ path: 'Bad.v', text: REJECTED, blocks: coqBlocks(REJECTED) }, { record });
  const frame = { title: 'Bad', root: '', prover: '8.16.1', sidebar: '<a href="#end">The end</a>', usesMaths: false };
  writeFileSync(path.join(site, 'Bad.html'), aroundBody(frame, hasTitle).join(body));
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => browser?.close());

async function open(options, name = 'Good') {
  const page = await browser.newPage(options);
  await page.goto(pathToFileURL(path.join(site, `${name}.html`)).href);
  return page;
}

/** A tactic's own word, which is no link. */
const tactic = (page, word) => page.locator('.step > i', { hasText: word }).first();
const shownGoals = (page) => page.locator('pre .goals:visible');
const changes = (page) => shownGoals(page).locator('mark').allTextContents();

async function pasted(page) {
  await page.evaluate(() => document.body.append(document.createElement('textarea')));
  await page.locator('textarea').press('ControlOrMeta+v');
  return page.locator('textarea').inputValue();
}

describe.each([true, false])('with JavaScript %s', (javaScriptEnabled) => {
  test('a click shows the goals beside the code, and Tab goes on', async () => {
    const page = await open({ ...WIDE, javaScriptEnabled });
    expect(await shownGoals(page).count()).toBe(0);
    await tactic(page, 'intros').click();
    expect(await shownGoals(page).textContent()).toMatch(/n, m : nat\nH : m = m\nn \+ 0 = n/);
    const [code, goals] = [await page.locator('.code').first().boundingBox(), await shownGoals(page).boundingBox()];
    expect(goals.x).toBeGreaterThan(code.x + code.width);
    expect(goals.x + goals.width).toBeLessThan(WIDE.viewport.width);
    await page.keyboard.press('Tab');
    expect(await shownGoals(page).textContent()).toMatch(/n, m : nat\nn \+ 0 = n/);
  });

  test('a tap shows the goals under the line, and moves no code sideways', async () => {
    const page = await open({ ...PHONE, javaScriptEnabled });
    const boxes = () => Promise.all(['clear', 'reflexivity'].map((word) => tactic(page, word).boundingBox()));
    const before = await boxes();
    await tactic(page, 'intros').tap();
    const [sameLine, nextLine] = await boxes();
    const goals = await shownGoals(page).boundingBox();
    expect([sameLine.x, nextLine.x]).toEqual(before.map(({ x }) => x));
    expect(sameLine.y).toBeLessThan(goals.y);
    expect(nextLine.y).toBeGreaterThan(goals.y + goals.height);
    expect(goals.x + goals.width).toBeLessThan(390);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  test('a copied selection is the source', async () => {
    const page = await open({ ...WIDE, javaScriptEnabled });
    expect(await page.locator('.listing .glyph').first().innerText()).toBe('→');
    await tactic(page, 'intros').click();
    await page.evaluate(() => getSelection().selectAllChildren(document.querySelector('.listing')));
    await page.keyboard.press('ControlOrMeta+c');
    expect(await pasted(page)).toBe(CODE);
  });

  test('the contents open from a button on a phone, and stand open on a wide screen', async () => {
    const page = await open({ ...PHONE, javaScriptEnabled }, 'Bad');
    const link = page.getByText('The end');
    expect(await link.isVisible()).toBe(false);
    await page.getByRole('button', { name: 'Contents' }).tap();
    await link.tap();
    expect(await link.isVisible()).toBe(!javaScriptEnabled);
    const wide = await open({ ...WIDE, javaScriptEnabled }, 'Bad');
    expect(await wide.getByText('The end').isVisible()).toBe(true);
  });
});

test('the arrow keys step through a proof and show what each tactic changed', async () => {
  const page = await open(WIDE);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await tactic(page, 'intros').click();
  expect((await changes(page)).join('')).toBe('n, m : natH : m = m');
  await press('ArrowDown');
  expect(await changes(page)).toEqual([]);
  expect(await shownGoals(page).textContent()).toContain('No longer in the context: H');
  await press(...Array(5).fill('ArrowRight'));
  expect(await shownGoals(page).locator('.is').textContent()).toBe('S (k + 0) = S k\n');
  expect(await changes(page)).toEqual(['(', ')']);
  await press(...Array(5).fill('ArrowRight'));
  expect(await shownGoals(page).textContent()).toContain('No more goals');
  await press('ArrowLeft');
  expect(await shownGoals(page).locator('.is').textContent()).toBe('S k = S k\n');
  await page.mouse.move(0, 0);
  await press('Escape');
  expect(await shownGoals(page).count()).toBe(0);
});

test('the buttons step too, into a fold, and stay under the finger', async () => {
  const page = await open(PHONE);
  await tactic(page, 'split').tap();
  const next = page.getByRole('button', { name: /^Next step/ });
  await next.tap();
  expect(await shownGoals(page).textContent()).toMatch(/1 goal\nTrue/);

  await tactic(page, 'induction').tap();
  await next.scrollIntoViewIfNeeded();
  const { y } = await next.boundingBox();
  await next.tap();
  expect((await next.boundingBox()).y).toBeCloseTo(y, -1);
});

test('the Copy button gives the source, with the comments that control outputs', async () => {
  const page = await open({ ...WIDE, permissions: ['clipboard-read', 'clipboard-write'] });
  const code = page.locator('.code', { hasText: 'later' });
  await code.hover();
  await code.getByRole('button', { name: 'Copy' }).click();
  await code.getByText('Copied').waitFor();
  expect(await pasted(page)).toBe('Lemma later : False. (* rocqbook: show goals *)\nAdmitted.');
});

test('print shows what is folded, and wraps long lines', async () => {
  const page = await open({ viewport: { width: 700, height: 900 } });
  const folded = page.locator('.fold .listing');
  expect(await folded.evaluate((listing) => listing.checkVisibility())).toBe(false);
  await page.emulateMedia({ media: 'print' });
  expect(await folded.evaluate((listing) => listing.checkVisibility())).toBe(true);
  const overflow = (listing) => listing.scrollWidth - listing.clientWidth;
  expect(await page.locator('.listing').first().evaluate(overflow)).toBe(0);
});

test('a page loads its fonts and all else from its own folder', async () => {
  const page = await browser.newPage(WIDE);
  const [loaded, problems] = [[], []];
  page.on('request', (request) => loaded.push(request.url()));
  page.on('requestfailed', (request) => problems.push(request.url())).on('pageerror', (error) => problems.push(error));
  await page.goto(pathToFileURL(path.join(site, 'Good.html')).href);
  await page.evaluate(() => document.fonts.ready);
  expect(problems).toEqual([]);
  expect(loaded.filter((url) => !url.startsWith(pathToFileURL(site).href))).toEqual([]);
  for (const font of ['source-serif', 'source-code', 'KaTeX_Math']) expect(loaded.join()).toContain(font);
});

test.each([
  ['light', WIDE],
  ['dark', PHONE],
])('axe-core finds nothing serious in the %s theme', async (colorScheme, screen) => {
  for (const name of ['Good', 'Bad']) {
    const page = await open({ ...screen, colorScheme }, name);
    if (name === 'Good') await tactic(page, 'intros').click();
    // axe-core passes over the contrast of text on a gradient.
    await page.addStyleTag({ content: '.listing { background-image: none !important }' });
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate('axe.run()');
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }
});

test('a pasted answer that matches is seen once, and copied with its code', async () => {
  const page = await open({ ...WIDE, permissions: ['clipboard-read', 'clipboard-write'] });
  const code = page.locator('.code', { hasText: 'Compute 70' });
  expect((await code.innerText()).replace(/\s+/g, ' ').trim()).toBe('Compute 70 + 7. = 77 : nat');
  await code.hover();
  await code.getByRole('button', { name: 'Copy' }).click();
  await code.getByText('Copied').waitFor();
  expect(await pasted(page)).toBe(PASTE);
});
