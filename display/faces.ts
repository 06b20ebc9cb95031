// The colours of code on a page.
import { highlightCode, type Face, type Highlight } from '../coq/highlight';
import { markUp, type Mark } from './markup';

/** Class names are short because a page holds tens of thousands of them. */
const CLASSES: Record<Face, string> = {
  command: 'c',
  keyword: 'k',
  sort: 'y',
  tactic: 't',
  definition: 'd',
  variable: 'v',
  number: 'n',
  string: 's',
  comment: 'm',
  unproved: 'u',
};

/** Marks for a page, whose style sheet colours the classes. */
export function classMarks(highlights: Highlight[]): Mark[] {
  return highlights.map(({ start, end, face }) => ({
    start,
    end,
    open: `<i class="${CLASSES[face]}">`,
    close: '</i>',
  }));
}

/** Source code, highlighted for a page. */
export function codeHtml(code: string): string {
  return markUp(code, [classMarks(highlightCode(code))]);
}
