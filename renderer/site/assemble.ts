import path from 'node:path';
import { COPIES_MARK, readInBook } from '../../book/files';
import type { Book } from '../../book/inputs';
import type { OutputFile } from '../../book/output';
import { decode } from '../../document/decode';
import { SetupError } from '../../prover/errors';
import { indexBody, LINK_SCRIPT, LINK_STYLES, linkAssets, statementsFile } from '../links/assets';
import { FRAME_STYLES, themeAssets } from '../page/assets';
import { pageHtml, type Frame } from '../page/frame';
import { SEARCH_SCRIPT, SEARCH_STYLES, searchAssets, searchBox } from '../search/assets';
import type { Address, Addresses } from './addresses';
import { imageCopy } from './images';
import { downloadAddress, Navigation, type Page } from './navigation';

/** What chapters need even as fragments. */
function chapterAssets(book: Book, pages: Page[]): OutputFile[] {
  return [
    ...themeAssets(pages.some(({ draft }) => draft.usesMaths)),
    ...linkAssets(),
    ...pages.map(({ address, draft }) => statementsFile(address.url, draft.definitions)),
    ...pages.flatMap(({ file, draft }) => draft.images.flatMap(({ url }) => imageCopy(book.root, file, url) ?? [])),
  ];
}

function authorStyles({ root, settings }: Book): OutputFile[] {
  return (settings.css ?? []).map((name) => {
    const file = path.resolve(root, name);
    const bytes = readInBook(root, file);
    if (!bytes) throw new SetupError(`The style sheet ${name} must be a file inside the book's folder.`);
    return {
      path: `assets/book/${path.relative(root, file).replaceAll(path.sep, '/')}`,
      contents: decode(name, bytes).text,
    };
  });
}

/** The files of `--body-only`. */
export function fragmentFiles(book: Book, pages: Page[]): OutputFile[] {
  return [
    ...[...chapterAssets(book, pages), ...authorStyles(book)].filter((asset) => asset.path !== FRAME_STYLES),
    ...pages.map(({ address, draft }) => ({ path: address.path, contents: draft.body })),
  ];
}

/** Every file of a site, each after those that it loads. */
export function siteFiles(
  book: Book,
  pages: Page[],
  addresses: Addresses,
  { prover, title: bookTitle }: { prover: string; title?: string },
): OutputFile[] {
  const navigation = new Navigation(pages, addresses, { ...book.settings, title: bookTitle });
  const styles = authorStyles(book);
  const framed = (address: Address, body: string, own: Partial<Frame> & { title: string }): OutputFile => ({
    path: address.path,
    contents: pageHtml(body, {
      ...{ prover, bookTitle, language: book.settings.language, root: address.root, usesMaths: false },
      sidebar: navigation.sidebar(address),
      stylesheets: [LINK_STYLES, SEARCH_STYLES, ...styles.map((style) => style.path)],
      scripts: [LINK_SCRIPT, SEARCH_SCRIPT],
      ...own,
      header: searchBox(address.root) + (own.header ?? ''),
    }),
  });
  const chapters = pages.map(({ address, draft }) => ({ ...draft, url: address.url }));
  const hasMathsInHeadings = chapters.some(({ headings }) => headings.some(({ html }) => html.includes('katex')));
  return [
    ...chapterAssets(book, pages),
    ...styles,
    ...searchAssets(chapters),
    { path: `downloads/${COPIES_MARK}`, contents: '' },
    ...pages.flatMap(({ address, draft }) =>
      Object.entries(draft.downloads).map(([extension, contents]) => ({
        path: downloadAddress(address, extension).path,
        contents,
      })),
    ),
    ...pages.map((page, index) => {
      const { title, usesMaths, body } = page.draft;
      const [header, footer] = [navigation.downloads(page), navigation.neighbours(index)];
      return framed(page.address, body, { title, usesMaths, header, footer });
    }),
    framed(addresses.definitions, indexBody(chapters), { title: 'Index' }),
    framed(addresses.contents, navigation.titlePage(), {
      title: bookTitle ?? 'Contents',
      usesMaths: hasMathsInHeadings,
    }),
  ];
}
