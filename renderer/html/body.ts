import { escapeHtml } from '../../display/html';
import type { Mark } from '../../display/markup';
import type { Chapter, ProseBlock } from '../../document/chapter';
import { overruns } from '../../document/code';
import { formatOf } from '../../document/formats';
import { commentMargin } from '../../document/prose/source';
import type { ChapterRecord } from '../../document/record';
import type { Range } from '../../text/range';
import { overlapping } from '../../text/range';
import { placeRecord } from '../passes/answers';
import { readControls, type Warn } from '../passes/controls';
import { hideRepeats, withoutRepeat } from '../passes/pasted';
import { outline, type Part } from '../passes/visibility';
import type { Prose } from './chapter-prose';
import { Listing, verdictHtml } from './code';
import { withHeadingDepths } from './headings';
import { NestedProse } from './nested';
import { ERROR_ID, errorHtml } from './outputs';

/** A row of signs in a comment, which sets off a heading in the source. The page has the heading itself. */
const RULER = /^\(\* ?([#=*-])\1{9,} ?\*\)$/;

/** A code block without the blank lines around it, and without a last line that rules off the prose to come. */
function trimmed(text: string, block: Range, beforeProse: boolean): Range {
  let code = text.slice(block.start, block.end).trimEnd();
  const lastLine = code.lastIndexOf('\n') + 1;
  if (beforeProse && RULER.test(code.slice(lastLine))) code = code.slice(0, lastLine).trimEnd();
  const start = code.lastIndexOf('\n', code.length - code.trimStart().length) + 1;
  return { start: block.start + start, end: block.start + code.length };
}

function foldHtml({ summary = 'Details', proof, open }: Part & { kind: 'fold' }): string {
  if (!proof) return `<details class="fold"${open ? ' open' : ''}><summary>${escapeHtml(summary)}</summary>\n`;
  return `<details class="fold proof"><summary>Proof${verdictHtml(proof)}</summary>\n`;
}

/**
 * A chapter as one fragment of HTML. `links` are sorted marks in string indexes of the chapter's text.
 * Slips in directives and controls are added to the warnings of `prose`.
 */
export function chapterBody(
  chapter: Chapter,
  chapterRecord: ChapterRecord,
  { prose, links = [] }: { prose: Prose; links?: readonly Mark[] },
): string {
  const { text } = chapter;
  const warn: Warn = (offset, warning) => prose.warnings.push({ offset, text: warning });
  const record = placeRecord(text, chapterRecord);
  const controls = readControls(chapter, record.sentences, warn);
  const { parts, hidden } = outline(chapter, record, controls, warn);
  const repeats = hideRepeats(chapter, record.sentences, controls);
  const margins = chapter.blocks.flatMap((block) => (block.kind === 'code' && block.margins) || []);
  const swallowed = formatOf(chapter.path) === '.v' ? [] : overruns(chapter);
  const listing = new Listing({ text, record, controls, hidden, links, margins, swallowed });
  const nested = new NestedProse(chapter, prose);

  const proseHtml = ({ start, body, syntax }: ProseBlock) => {
    const column = body.start - (text.lastIndexOf('\n', body.start - 1) + 1);
    const words = withoutRepeat(text, body, repeats);
    const margin = syntax === 'markdown' && start < body.start ? commentMargin(words, column) : 0;
    const html = prose.render(words, syntax, { offset: body.start, column, margin });
    return html && overlapping(record.proofs, body).length > 0 ? `<div class="in-proof">${html}</div>\n` : html;
  };
  const codeHtml = (block: Range, next?: Part) => {
    const range = trimmed(text, block, next?.kind === 'prose');
    const [control] = overlapping(controls.comments, range);
    const isEmpty = range.start >= range.end || (control && control.start <= range.start && range.end <= control.end);
    return isEmpty ? '' : listing.draw(range, prose.printing);
  };
  const drawn = parts.map((part, index) => {
    if (part.kind === 'prose') return nested.htmlOf(part) ?? proseHtml(part);
    if (part.kind === 'code') return codeHtml(part, parts[index + 1]);
    return part.kind === 'fold' ? foldHtml(part) : '</details>\n';
  });

  let failure = '';
  if (!chapterRecord.ok) {
    const link = listing.showedError ? ` <a href="#${ERROR_ID}">Go to the error.</a>` : '';
    const error = record.error && !listing.showedError ? errorHtml(record.error.text) : '';
    failure = `<div class="failure"><p><b>Coq has not accepted this chapter.</b>${link}</p>${error}</div>\n`;
  }
  return `<div class="rocqbook">\n${failure}${withHeadingDepths(drawn.join(''))}${prose.finish()}</div>\n`;
}
