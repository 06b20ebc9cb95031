import path from 'node:path';
import type { Checked } from '../book/checked';
import { OUTPUT_MARK, writeWhole } from '../book/files';
import { escapeHtml } from '../display/html';
import type { Diagnostic } from '../document/diagnostic';
import { chapterBody, pageHtml, themeAssets } from './page';
import { Prose } from './prose';

export interface SiteOptions {
  /** The folder whose layout the site repeats. */
  sources: string;
  output: string;
  prover: string;
}

/** Writes a page for each chapter, and a list of them. Returns the page to open first. */
export function writeSite(chapters: Checked[], options: SiteOptions): { entry: string; warnings: Diagnostic[] } {
  const { sources, output, prover } = options;
  const warnings: Diagnostic[] = [];
  const pages = chapters.map((checked) => {
    const { dir, name } = path.parse(path.relative(sources, checked.unit.module.file));
    const parts = [...dir.split(path.sep).filter(Boolean), `${name}.html`];
    const prose = new Prose();
    const body = chapterBody(checked.chapter, checked.record(), { prose });
    const { title = name, usesMaths } = prose;
    const root = '../'.repeat(parts.length - 1);
    writeWhole(path.join(output, ...parts), pageHtml(body, { title, root, prover, usesMaths }));
    for (const { offset, text } of prose.warnings) {
      warnings.push({ level: 'warning', text, source: checked.chapter, range: { start: offset, end: offset + 1 } });
    }
    return { url: parts.map(encodeURIComponent).join('/'), title, usesMaths };
  });
  for (const asset of themeAssets(pages.some((page) => page.usesMaths))) {
    writeWhole(path.join(output, asset.path), asset.contents);
  }
  if (!pages.some(({ url }) => url === 'index.html')) {
    const items = pages.map(({ url, title }) => `<li><a href="${url}">${escapeHtml(title)}</a></li>`);
    const body = `<div class="rocqbook"><h1>Contents</h1><ul>${items.join('')}</ul></div>`;
    writeWhole(
      path.join(output, 'index.html'),
      pageHtml(body, { title: 'Contents', root: '', prover, usesMaths: false }),
    );
  }
  writeWhole(path.join(output, OUTPUT_MARK), '');
  return { entry: path.join(output, 'index.html'), warnings };
}
