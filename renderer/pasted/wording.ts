// Compares a pasted answer with Coq's.
import { patternOf } from '../../coq/commands';
import { hypothesisLines } from '../../display/goals';
import type { Message, ProofView } from '../../prover/answers';

type Answered = ProofView & { text: string; messages: Message[] };

const WORD = /[\p{L}\p{N}\p{M}_']+|\S/gu;
const FAILED = /^\s*The command has indeed failed with message:/;
const ERROR = /^\s*(?:(?:Toplevel input|File "[^"\n]*"),.*\n(?: *>.*\n)*\s*)?Error:/;
const ENVIRONMENT = /^In environment\n(?:(?:\S+(?:, \S+)* :| ).*\n)*/;
/** What Coq appends to an answer, and authors rarely keep. */
const APPENDIX = /\n(?:Arguments |Finished transaction )/;
/** Coq puts the type of a term on a line of its own. */
const TYPE = /\n {5}: /;
const BAR = /^[ \t]*={4,}[ \t]*$/gm;
/** Each version of Coq captions goals in its own way. */
const CAPTION = /^[ \t]*(?:\d+ (?:focused )?(?:sub)?goals?\b.*|(?:, )?(?:sub)?goal \d+(?: \(ID \d+\))?(?: is:|$))/gm;
const DESCRIBES = new RegExp(`^${patternOf('describes')}`);
const RULE = '='.repeat(28);

/** The words and signs of an answer, but for a final full stop and the optional bar before a first constructor. */
export function wordsOf(text: string): { word: string; index: number }[] {
  const words = Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({ word, index }));
  if (words.at(-1)?.word === '.') words.pop();
  return words.filter(({ word }, at) => !(word === '|' && words[at - 1]?.word === '=' && words[at - 2]?.word === ':'));
}

const spelling = (text: string, count?: number) =>
  wordsOf(text)
    .slice(0, count)
    .map(({ word }) => word)
    .join(' ');

/** A paste, beside what Coq says now. */
export interface Comparison {
  subject: 'output' | 'goals';
  pasted: string;
  /** Coq's whole answer, and then each usual way of shortening it. */
  wordings: string[];
  matches: boolean;
  /** Whether the text reads as an answer to its sentence, even with no arrow to say so. */
  resembles: boolean;
}

function outputWordings(answer: string, sentence: string): string[] {
  if (FAILED.test(answer)) {
    const error = answer.replace(FAILED, '').trim();
    return [error, error.replace(ENVIRONMENT, '')];
  }
  const [core = ''] = answer.split(APPENDIX, 1);
  const [term = ''] = core.split(TYPE, 1);
  const type = core.slice(term.length);
  const values = [core, term].map((text) => text.replace(/^( *)= /, '$1  '));
  const types = type && /^Check\b/.test(sentence) ? [type.trim(), type.replace(TYPE, '')] : [];
  return [...new Set([answer, core, term, ...values, ...types])];
}

function readOutput(text: string, sentence: Answered) {
  const answer = sentence.messages.flatMap(({ level, text }) => (level === 'warning' ? [] : text)).join('\n');
  if (!answer.trim()) return undefined;
  const wordings = outputWordings(answer, sentence.text);
  if (FAILED.test(answer)) {
    const pasted = text.replace(FAILED, '').replace(ERROR, '');
    return { pasted, wordings, resembles: pasted !== text };
  }
  // An answer begins with `=`, or with the term that was asked about and `:`, or as `name =` or `Inductive name`.
  const [term = ''] = answer.split(TYPE, 1);
  const opening = /^\s*= /.test(answer)
    ? '='
    : /^Check\b/.test(sentence.text)
      ? `${spelling(term)} :`
      : DESCRIBES.test(sentence.text) && spelling(answer, 2);
  const resembles = !!opening && `${spelling(text)} `.startsWith(`${opening} `) && !/^\s*=[=>]/.test(text);
  return { pasted: text, wordings, resembles };
}

function readGoals(text: string, { goals, proof }: Answered) {
  const pasted = text.replace(CAPTION, '').replace(BAR, RULE);
  const [above = '', below = '', ...more] = pasted.split(RULE);
  const isContext = !above.trim() || /^\s*[^\s,]+(?:, [^\s,]+)* :/.test(above);
  if (!proof || !isContext || !below.trim() || more.length > 0) return undefined;
  const [first, ...others] = goals;
  if (!first) return { pasted, wordings: ['No more goals.'], resembles: true };
  const goal = [...hypothesisLines(first), RULE, first.conclusion].join('\n');
  const all = [goal, ...others.map(({ conclusion }) => conclusion)].join('\n\n');
  return { pasted, wordings: [all, goal], resembles: true };
}

/** Compares a text with the goals after a sentence if it is laid out as goals, and otherwise with the output. */
export function compare(text: string, sentence: Answered): Comparison | undefined {
  const goals = readGoals(text, sentence);
  const reading = goals ?? readOutput(text, sentence);
  const pasted = reading && spelling(reading.pasted);
  if (!pasted) return undefined;
  const matches = reading.wordings.some((wording) => spelling(wording) === pasted);
  return { ...reading, subject: goals ? 'goals' : 'output', matches };
}
