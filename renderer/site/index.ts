import path from 'node:path';
import { checkBook, type CheckedBook, type CheckOptions } from '../../book/check/check';
import type { Checked } from '../../book/check/checked';
import { withNeeds } from '../../book/check/graph';
import { harmOfCopies } from '../../book/check/harm';
import { openBook, type Input } from '../../book/project/inputs';
import { findProject } from '../../book/project/project';
import { isInside } from '../../host/files';
import { writeOutput } from '../../host/output';
import type { Diagnostic } from '../../text/diagnostic';
import type { Glob } from '../links/glob';
import { addressesOf } from './addresses';
import { Assembly, fragmentFiles } from './assemble';
import { downloadAddress, type Page } from './navigation';
import { RenderedChapters } from './rendered-chapters';

export interface SiteOptions extends Omit<CheckOptions, 'onChecked'> {
  /** Chapters, or folders of them. */
  paths: string[];
  output: string;
  /** Write the site even if Coq rejects a chapter, with the errors in it. */
  keepGoing?: boolean;
  bodyOnly?: boolean;
  safe?: boolean;
  /** Write no `.v` file, even where it would do no harm. */
  hideSources?: boolean;
  onProgress?: (progress: { checked: Checked; done: number; total: number }) => void;
}

export interface Site {
  /** The page to open first. */
  entry: string;
  book: CheckedBook;
  inputs: Input[];
  pages: Page[];
  /** Writes one chapter's page anew, with these links, and leaves the rest of the site as it is. */
  renderAgain(checked: Checked, glob: Glob): Promise<string[]>;
  /** About the settings and the prose. Coq's own are in `book`. */
  warnings: Diagnostic[];
  /** The paths, from the site's root, that were written or removed. */
  changed: string[];
  /** The folders that hold what the site is made from. */
  watch: string[];
  /** The data files that the chapters read. */
  reads: string[];
}

/** Checks a book and writes its site. Without `keepGoing`, a rejected chapter leaves the output as it was. */
export async function buildSite(options: SiteOptions): Promise<Site> {
  const { engine, signal, safe = false } = options;
  const output = path.resolve(options.output);
  const book = await openBook(options.paths);
  const project = findProject(book.sources, options.loadPaths, book.root);
  const addresses = addressesOf(book);
  const chapters = new RenderedChapters(book, addresses, { prover: engine.version, safe });
  let done = 0;
  const checkedBook = await checkBook(book.inputs, {
    ...options,
    onChecked(checked) {
      options.onProgress?.({ checked, done: ++done, total: book.inputs.length });
      chapters.begin(checked);
    },
  });

  const warnings = [...book.warnings];
  const pages: Page[] = [];
  const harmOf = harmOfCopies(output, checkedBook, options.loadPaths);
  for (const checked of checkedBook.chapters) {
    const { file } = checked.unit.module;
    const rendered = await chapters.of(checked);
    const address = addresses.chapters.get(file) ?? addresses.contents;
    const hidesSource = options.hideSources ?? !!harmOf(downloadAddress({ address }, '.v').path);
    pages.push({ file, rendered, address, accepted: !checked.error, hidesSource });
    for (const { offset, text } of rendered.warnings) {
      warnings.push({ level: 'warning', text, source: checked.chapter, range: { start: offset, end: offset + 1 } });
    }
  }
  signal?.throwIfAborted();

  const logical = project.loadPaths.findLast(({ directory }) => isInside(directory, pages[0]?.file ?? ''))?.logical;
  const about = { prover: engine.name, title: book.settings.title ?? (logical || undefined) };
  const asked = new Set(pages.map(({ address }) => address.path));
  let changed: string[] = [];
  if (options.keepGoing || pages.every(({ accepted }) => accepted)) {
    const files = options.bodyOnly ? fragmentFiles(book, pages) : new Assembly(book, pages, addresses, about).all();
    changed = await writeOutput(output, files, { asked, isWhole: book.isWhole });
  }
  const renderAgain = async (checked: Checked, glob: Glob) => {
    const index = pages.findIndex(({ file }) => file === checked.unit.module.file);
    const old = pages[index];
    if (!old) return [];
    const { renderPageAgain } = await import('./render-chapter');
    const rendered = renderPageAgain(old.rendered, checked, await chapters.inputsOf(checked, old.address), glob);
    const page = { ...old, rendered, accepted: !checked.error };
    const files = new Assembly(book, pages.with(index, page), addresses, about).only(page);
    return writeOutput(output, files, { asked, isWhole: false });
  };
  const first = options.bodyOnly || pages.length === 1 ? pages[0]?.address : undefined;
  const folders = [book.root, project.root, ...project.loadPaths.map(({ directory }) => directory)];
  const entry = path.join(output, (first ?? addresses.contents).path);
  return {
    entry,
    book: checkedBook,
    inputs: book.inputs,
    pages,
    renderAgain,
    warnings,
    changed,
    watch: [...new Set(folders)],
    reads: withNeeds(checkedBook.chapters.map(({ unit }) => unit)).flatMap(({ files }) => [...files.keys()]),
  };
}
