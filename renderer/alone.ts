import path from 'node:path';
import type { ChapterRecord } from '../book/check/record';
import type { Chapter } from '../document/chapter';
import { headline } from '../document/diagnostic';
import { withProseSyntax, withSentences } from '../document/read';
import { chapterBody, pageHtml, themeAssets } from './page';
import { placeRecord } from './page/sentences';
import { Prose } from './prose';

/** A chapter's page with no book around it. */
export function renderAlone(
  chapter: Chapter,
  record: ChapterRecord & { prover: string },
  { safe, bodyOnly }: { safe?: boolean; bodyOnly?: boolean },
) {
  const prose = new Prose({ safe });
  const { sentences } = placeRecord(chapter.text, record);
  const body = chapterBody(withProseSyntax(withSentences(chapter, sentences)), record, { prose });
  const { title = path.parse(chapter.path).name, usesMaths } = prose;
  return {
    html: bodyOnly ? body : pageHtml(body, { title, root: '', prover: record.prover, usesMaths }),
    assets: themeAssets(usesMaths),
    warnings: prose.warnings.map(({ offset, text }) =>
      headline({ level: 'warning', text, source: chapter, range: { start: offset, end: offset } }),
    ),
  };
}
