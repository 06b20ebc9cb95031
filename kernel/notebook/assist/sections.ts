import { highlightTerm } from '../../../coq/highlight';
import { escapeHtml } from '../../../display/html';
import { markUp } from '../../../display/markup';
import { box, pre, styleMarks, STYLES } from '../../../display/notebook-style';

/** One part of an answer to `inspect`: a heading in English, over text that Coq printed. */
export interface Section {
  title: string;
  text: string;
}

const MOST_LINES = 60;

function shorten(text: string): string {
  const lines = text.trim().split('\n');
  if (lines.length <= MOST_LINES + 1) return lines.join('\n');
  return [...lines.slice(0, MOST_LINES), `… ${lines.length - MOST_LINES} more lines`].join('\n');
}

function sectionHtml({ title, text }: Section): string {
  return box(
    STYLES.answer,
    pre(escapeHtml(title), STYLES.quiet) + pre(markUp(text, [styleMarks(highlightTerm(text))])),
  );
}

export function drawSections(sections: Section[]): { text: string; html: string } {
  const short = sections.map(({ title, text }) => ({ title, text: shorten(text) }));
  return {
    text: short.map(({ title, text }) => `${title}:\n${text.replace(/^(?=.)/gm, '  ')}`).join('\n\n'),
    html: short.map(sectionHtml).join(''),
  };
}
