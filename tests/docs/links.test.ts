import { existsSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../support/programs';
import { codeIn, filesUnder, parse, plainText, readPage } from './manual';

const PAGES = ['README.md', 'CONTRIBUTING.md', ...filesUnder('docs').filter((name) => name.endsWith('.md'))];
const exists = (name) => existsSync(path.join(ROOT, name));
const inlines = (tokens) => tokens.filter(({ type }) => type === 'inline');

/** The anchors that GitHub gives to a page's headings. */
function anchors(tokens) {
  const slugs = tokens
    .filter((token, at) => tokens[at - 1]?.type === 'heading_open')
    .map((heading) =>
      plainText(heading)
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

/** A page's links and images within the repository, each with its file from the root. */
const links = (page, tokens = readPage(page)) =>
  inlines(tokens)
    .flatMap(({ children }) => children.flatMap((child) => child.attrGet('href') ?? child.attrGet('src') ?? []))
    .filter((url) => !/^[a-z]+:/.test(url))
    .map((url) => {
      const [file, anchor] = decodeURI(url).split('#');
      return { url, anchor, file: file ? path.posix.join(path.posix.dirname(page), file) : page };
    });

const broken = (page, tokens?) =>
  links(page, tokens)
    .filter(({ file, anchor }) => !exists(file) || (anchor && !anchors(readPage(file)).includes(anchor)))
    .map(({ url }) => url);

test.each(PAGES)('every link and anchor in %s leads somewhere', (page) => {
  expect(broken(page)).toEqual([]);
});

test('a missing file, image or anchor is noticed', () => {
  const text = '[a](gone.md) ![b](gone.png) [c](books.md#gone) [d](#gone) [e](books.md#rocqbooktoml) [f](#latex)';
  expect(broken('docs/prose.md', parse(text))).toEqual(['gone.md', 'gone.png', 'books.md#gone', '#gone']);
});

test('the README links to every page', () => {
  const linked = links('README.md').map(({ file }) => file);
  expect(PAGES.filter((page) => page !== 'README.md' && !linked.includes(page))).toEqual([]);
});

test('the source files and folders that the pages name exist', () => {
  const folders = new Set(filesUnder('.').flatMap((name) => /^([^/]+)\//.exec(name)?.[1] ?? []));
  const named = PAGES.flatMap((page) => inlines(readPage(page)).flatMap(codeIn))
    .flatMap((code) => code.split(' '))
    .filter((word) => /^[\w./-]+(?:\/|\.(?:ts|mjs|css|py))$/.test(word) && folders.has(word.split('/')[0]));
  expect(named).toContain('renderer/theme/palette.css');
  expect(named.filter((name) => !exists(name))).toEqual([]);
});
