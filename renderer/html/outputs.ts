import { classMarks } from '../../display/faces';
import { plural } from '../../display/goals';
import { escapeHtml } from '../../display/html';
import { markUp } from '../../display/markup';
import { highlightMessage } from '../../display/message-faces';
import type { Settings } from '../../document/tree/answers';
import type { Message } from '../../prover/answers';

/** An output of more than `most` rows folds, and keeps `preview` rows in sight. */
const ANSWER = { open: '<div class="output">', most: 14, preview: 6 };
const WARNING = { open: '<div class="output warning"><b>Warning</b>', most: 4, preview: 2 };
const COLUMNS = 80;

export const ERROR_ID = 'rocqbook-error';

const samp = (html: string) => `<samp>${html}</samp>`;
const details = (summary: string, html: string) => `<details><summary>${summary}</summary>${samp(html)}</details>`;

/** Where each row of a text begins, once its long lines are wrapped. */
function rowStarts(text: string): number[] {
  return Array.from(text.matchAll(new RegExp(`^.{0,${COLUMNS}}|.{1,${COLUMNS}}`, 'gmu')), (row) => row.index);
}

/** Messages as one text, so that the hundred answers of a `Search` fold together. */
function joined(messages: Message[]): Message {
  let text = '';
  const tags = messages.flatMap((message) => {
    const shift = text ? text.length + 1 : 0;
    text += (text ? '\n' : '') + message.text;
    return (message.tags ?? []).map((tag) => ({ ...tag, start: tag.start + shift, end: tag.end + shift }));
  });
  return { level: 'notice', text: text.trimEnd(), tags };
}

function textHtml(message: Message, visibility: Settings['output'], { most, preview }: typeof ANSWER): string {
  const { text } = message;
  const marks = classMarks(highlightMessage(message));
  const draw = (start: number, end: number) => markUp(text, [marks], { start, end });
  const rows = rowStarts(text);
  if (visibility === 'fold') return details(`Output, ${plural(rows.length, 'line')}`, draw(0, text.length));
  if (visibility === 'show' || rows.length <= most) return samp(draw(0, text.length));
  const cut = rows[preview] ?? 0;
  return samp(draw(0, cut)) + details(`${rows.length - preview} more lines`, draw(cut, text.length));
}

/** What Coq said to one sentence: its warnings, then its answer. */
export function outputHtml(messages: Message[], visibility: Settings['output']): string {
  if (visibility === 'hide' || messages.length === 0) return '';
  const box = (list: Message[], kind: typeof ANSWER) => {
    const message = joined(list);
    return message.text ? `${kind.open}${textHtml(message, visibility, kind)}</div>` : '';
  };
  const warnings = messages.filter(({ level }) => level === 'warning');
  const answers = messages.filter(({ level }) => level !== 'warning');
  return box(warnings, WARNING) + box(answers, ANSWER);
}

/** An error, with the goals that stood just before it, if any. */
export function errorHtml(text: string, goals = ''): string {
  return `<div class="output error" id="${ERROR_ID}"><b>Error</b>${samp(escapeHtml(text))}</div>${goals}`;
}
