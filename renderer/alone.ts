import path from 'node:path';
import type { Chapter } from '../document/chapter';
import { withProseSyntax, withSentences } from '../document/formats';
import type { ChapterRecord } from '../document/record';
import { headline } from '../text/diagnostic';
import { chapterBody, pageHtml, themeAssets } from './html';
import { Prose } from './html/chapter-prose';
import { placeRecord } from './passes/answers';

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
