// A browser finds what the page loads, so that goals moved to another file still count.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { onPath } from '../../setup/programs.mjs';
import { PATIENCE_MS, timed } from '../processes.mjs';

async function launchBrowser() {
  const name = process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].find(onPath);
  if (!name) throw new Error('Chromium is missing. Run `npm test`, or set CHROMIUM to its path.');
  const executablePath = (await timed(['which', name])).stdout.trim();
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Selects every step of a page. Gives the files that it loaded, and all the text that it held on the way. */
async function readThrough(file) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ offline: true });
    page.setDefaultTimeout(PATIENCE_MS);
    const urls = new Set();
    page.on('requestfinished', (request) => urls.add(request.url()));
    await page.goto(pathToFileURL(file).href);
    await page.evaluate(() => document.querySelector('.step').focus());
    await page.waitForLoadState('networkidle');
    const text = await page.evaluate(async () => {
      const texts = [document.body.textContent];
      const keep = (changes) => texts.push(...changes.flatMap((c) => [...c.addedNodes].map((n) => n.textContent)));
      new MutationObserver(keep).observe(document.body, { childList: true, subtree: true });
      for (const step of document.querySelectorAll('.step')) {
        step.focus({ preventScroll: true });
        await new Promise((resolve) => setTimeout(resolve));
      }
      return texts.join('\n');
    });
    return { text, files: [...urls].filter((url) => url.startsWith('file:')).map((url) => fileURLToPath(url)) };
  } finally {
    await browser.close();
  }
}

/** The files of another book's site. What two books have in common is the theme. */
async function themeFiles(workshop) {
  const folder = workshop.folder({ 'A.v': '(** $$x$$ *)\nDefinition a := 0.\nGoal a = a. reflexivity. Qed.\n' });
  await workshop.build(folder);
  return readdirSync(path.join(folder, 'site'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(path.join(entry.parentPath ?? entry.path, entry.name)));
}

export async function prepare(workshop) {
  const folder = await workshop.builtBook();
  const { text, files } = await readThrough(path.join(folder, 'site', `${workshop.options.chapter}.html`));
  const squeeze = (words) => words.replace(/\s/g, '');
  const shown = squeeze(text);
  const parts = (await workshop.sentences(folder)).flatMap(({ goals }) => [
    ...(goals[0]?.hypotheses ?? []),
    ...goals.map(({ conclusion }) => conclusion),
  ]);
  if (parts.length === 0) throw new Error('The chapter has no goals.');
  const missing = [...new Set(parts)].find((part) => !shown.includes(squeeze(part)));
  if (missing) throw new Error(`The page never shows this part of a goal: ${missing}`);

  const theme = await themeFiles(workshop);
  const own = files.map((file) => readFileSync(file)).filter((bytes) => !theme.some((other) => other.equals(bytes)));
  return { round: (_, record) => record('kb', Buffer.concat(own).length / 1000) };
}
