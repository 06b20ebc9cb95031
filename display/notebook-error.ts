import type { KernelMessage } from '@jupyterlab/services';
import type { Failure, ProofView } from '../prover/answers';
import { messageOf, SetupError } from '../text/errors';
import type { Range } from '../text/range';
import { plural } from './goals';
import { excerpt, goalsOutput, messagesOutput, type Answered, type Output } from './notebook';

/** Why a cell did not run to its end. */
export interface CellFault {
  code: string;
  /** Its range counts in the code. */
  failure: Failure;
  /** The sentences up to and with the one that failed, and the goals just before that one. */
  steps: Answered[];
  view: ProofView;
  /** Set if the code is not that of the requested cell, but of one that had to be replayed first. */
  earlierCell?: { count?: number };
  /** How many cells were retracted, and so out of scope, when a new cell failed. */
  retracted?: number;
}

export type ErrorReport = KernelMessage.IErrorMsg['content'];

const NAMES = { rejected: 'CoqError', interrupted: 'Interrupted', crashed: 'CoqCrashed' };
const MOST_LINES = 6;
/** Of a long line, this many characters are shown on each side of the place. */
const MARGIN = 100;

// Jupyter has no HTML for errors: every front end draws a traceback from terminal escapes.
// Nothing is red, because JupyterLab's dark theme would put it on red.
const bold = (text: string) => `\x1b[1m${text}\x1b[0m`;
const underlined = (text: string) => `\x1b[1;4m${text}\x1b[0m`;
const plain = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, (control) => (control === '\r' ? '' : '�'));

/** The lines that a range touches, numbered, with the range underlined. Carets repeat that where styles are lost. */
function placeLines(code: string, { start, end }: Range): string[] {
  const above = code.slice(0, start).split('\n');
  const lead = above.at(-1) ?? '';
  const [trail = ''] = code.slice(end).split('\n', 1);
  const marked = code.slice(start, end).split('\n');
  const width = String(above.length + marked.length - 1).length;
  const lines = marked.slice(0, MOST_LINES).flatMap((text, index) => {
    const before = index > 0 ? '' : plain(lead.length > MARGIN ? `…${lead.slice(-MARGIN)}` : lead);
    const after = index < marked.length - 1 ? '' : plain(trail.length > MARGIN ? `${trail.slice(0, MARGIN)}…` : trail);
    const place = plain(text.length > 2 * MARGIN ? `${text.slice(0, 2 * MARGIN)}…` : text);
    const line = `${String(above.length + index).padStart(width)} | ${before}${underlined(place)}${after}`;
    const carets = before.replace(/[^\t]/gu, ' ') + bold('^'.repeat([...place].length || 1));
    return marked.length > 1 ? [line] : [line, `${' '.repeat(width)} | ${carets}`];
  });
  return marked.length > MOST_LINES ? [...lines, `${' '.repeat(width)} | …`] : lines;
}

export function faultReport({ code, failure, earlierCell, retracted }: CellFault): ErrorReport {
  const { kind, range, text } = failure;
  const name = earlierCell?.count === undefined ? 'An earlier cell' : `Cell [${earlierCell.count}]`;
  const fails = earlierCell?.count === undefined ? 'fails' : 'now fails';
  const blame =
    earlierCell && `${name} must run before this one, but ${kind === 'rejected' ? fails : 'did not finish'}`;
  const traceback = [
    ...(blame ? [`${bold(`${blame}:`)} ${plain(excerpt(code))}`, ''] : []),
    ...(range ? placeLines(code, range) : []),
    kind === 'interrupted'
      ? `${bold('Interrupted.')} Nothing of that cell is kept.`
      : `${bold('Error:')} ${plain(text)}`,
  ];
  if (retracted && kind === 'rejected') {
    traceback.push('', `This new cell ran without ${plural(retracted, 'stale cell')}. Run those that it needs again.`);
  }
  return { ename: NAMES[kind], evalue: blame ? `${blame}: ${text}` : text, traceback };
}

/** What stands around the report: the messages that came before the failure, and the goals that it met. */
export function faultContext({ steps, view }: CellFault): Record<'printed' | 'goals', Output | undefined> {
  return { printed: messagesOutput(steps), goals: goalsOutput(view, 'Just before that: ') };
}

/** The report of a failure that is not Coq's verdict on a cell. */
export function exceptionReport(error: unknown): ErrorReport {
  const evalue = messageOf(error);
  const ename = error instanceof SetupError ? 'SetupError' : 'KernelError';
  return { ename, evalue, traceback: [`${bold('Error:')} ${plain(evalue)}`] };
}
