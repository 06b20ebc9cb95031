import path from 'node:path';
import type { ChapterRecord } from '../book/record';
import type { Chapter } from '../document/chapter';
import { headline } from '../document/diagnostic';
import { withProseSyntax } from '../document/read';
import { chapterBody, pageHtml, themeAssets } from './page';
import { Prose } from './prose';

/** A chapter's page with no book around it. */
export function renderAlone(
  chapter: Chapter,
  record: ChapterRecord & { prover: string },
  { safe, bodyOnly }: { safe?: boolean; bodyOnly?: boolean },
) {
  const prose = new Prose({ safe });
  const body = chapterBody(withProseSyntax(chapter), record, { prose });
  const { title = path.parse(chapter.path).name, usesMaths } = prose;
  return {
    html: bodyOnly ? body : pageHtml(body, { title, root: '', prover: record.prover, usesMaths }),
    assets: themeAssets(usesMaths),
    warnings: prose.warnings.map(({ offset, text }) =>
      headline({ level: 'warning', text, source: chapter, range: { start: offset, end: offset } }),
    ),
  };
}
