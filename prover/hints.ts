import { hasRole } from '../coq/commands';
import { tokenize, words } from '../coq/lexer';
import type { Failure, Message } from './answers';

/** What word processors and web pages put in the place of plain characters: its name, and what to type instead. */
const PASTED: Record<string, [string, string]> = {
  '\u00a0': ['a no-break space', 'a plain space'],
  '\u202f': ['a narrow no-break space', 'a plain space'],
  '\u2002': ['an en space', 'a plain space'],
  '\u2003': ['an em space', 'a plain space'],
  '\u2009': ['a thin space', 'a plain space'],
  '\u3000': ['an ideographic space', 'a plain space'],
  '\u200b': ['a zero-width space', 'nothing'],
  '\ufeff': ['a byte-order mark', 'nothing'],
  '\u00ad': ['a soft hyphen', 'nothing'],
  '\u2028': ['a line separator', 'a new line'],
  '“': ['a curly quote', '"'],
  '”': ['a curly quote', '"'],
  '„': ['a low quote', '"'],
  '‘': ['a curly quote', "'"],
  '’': ['a curly quote', "'"],
  '–': ['an en dash', '-'],
  '—': ['an em dash', '-'],
  '−': ['a minus sign', '-'],
  '。': ['an ideographic full stop', '.'],
  '，': ['a full-width comma', ','],
  '：': ['a full-width colon', ':'],
  '（': ['a full-width parenthesis', '('],
  '）': ['a full-width parenthesis', ')'],
};
const ANY_PASTED = new RegExp(`[${Object.keys(PASTED).join('')}]`, 'u');

/** The first such character outside strings and comments. */
function pastedIn(sentence: string, wanted = ANY_PASTED): { at: number; advice: string } | undefined {
  if (!wanted.test(sentence)) return undefined;
  for (const { kind, start, end } of tokenize(sentence)) {
    const found = kind !== 'string' && kind !== 'comment' && wanted.exec(sentence.slice(start, end));
    if (!found) continue;
    const [name, plain] = PASTED[found[0]] ?? [];
    const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    return {
      at: start + found.index,
      advice: `There is ${name} (U+${code}) in this sentence. Replace it with ${plain}.`,
    };
  }
  return undefined;
}

/** Coq takes a no-break space for a letter, so it accepts a name that ends in one, which nobody can type again. */
export function pastedWarnings(sentence: string): Message[] {
  const pasted = pastedIn(sentence, /\u00a0/);
  return pasted ? [{ level: 'warning', text: `Coq reads a no-break space as part of a name. ${pasted.advice}` }] : [];
}

const NO_LIBRARY = /^(?:Cannot find a physical path|Unable to locate library|Cannot find library)/;
const UNKNOWN = /^Syntax error|^The reference \S+ was not found|^No product even after|^Illegal tactic/i;

/** What Coq said, what the sentence's words hold, and what to do. The first that fits is given. */
const HINTS: [RegExp, RegExp, string][] = [
  [NO_LIBRARY, /\bR?Omega\b/, 'Omega was removed in Coq 8.14. Require Lia, and write lia for omega.'],
  [/^The reference r?omega\b/, /omega/, 'omega was removed in Coq 8.14. Write lia, after Require Import Lia.'],
  [/^The reference fourier\b/, /fourier/, 'fourier was removed from Coq. Write lra, after Require Import Lra.'],
  [UNKNOWN, /^SearchAbout /, 'SearchAbout was removed from Coq. Write Search.'],
  [
    UNKNOWN,
    /^(?:Global |Local )?Implicit Arguments /,
    'Implicit Arguments was removed from Coq. For Implicit Arguments f [A], write Arguments f {A}.',
  ],
  [UNKNOWN, /^(?:Global |Local )?Arguments Scope /, 'Arguments Scope was removed from Coq. Write Arguments f x%scope.'],
  [UNKNOWN, /\bappcontext /, 'appcontext was removed from Coq. Write context.'],
  [UNKNOWN, /^Save \.$/, 'Save without a name was removed from Coq. Write Qed.'],
  [/^The reference (?:lia|nia) was/, /ia/, 'Put Require Import Lia before this.'],
  [
    NO_LIBRARY,
    /\bStdlib\b/,
    'Stdlib is a name from Rocq 9, where it is a package of its own. Install that, or write From Coq.',
  ],
  [
    NO_LIBRARY,
    /Require/,
    'If it is a chapter, check its name, and name its folder in _CoqProject, as in: -Q . MyBook. If it is a library, install it for this Coq.',
  ],
  [
    /bad (?:version|magic) number|makes inconsistent assumptions|is corrupted|was compiled with/,
    /Require/,
    'That file is out of date, or from another Coq. Compile its library again with this Coq, or delete the .vo file and put its source in the book.',
  ],
];

/** A command's word at the start of a later line most likely begins the next sentence. */
function missingDot(sentence: string): string | undefined {
  let atLineStart = false;
  let before = '';
  for (const { kind, start, end } of tokenize(sentence)) {
    const word = sentence.slice(start, end);
    if (kind === 'space' || kind === 'comment') {
      atLineStart ||= word.includes('\n');
      continue;
    }
    const isPrefixed = before === '' || before === ']' || hasRole(before, 'modifier') || hasRole(before, 'control');
    if (atLineStart && !isPrefixed && hasRole(word, 'likelySentence'))
      return `A dot may be missing after “${before}”, before ${word}.`;
    [atLineStart, before] = [false, word];
  }
  return undefined;
}

/** Adds to Coq's complaint about a sentence its likely cause, and what to do. Ranges count in the sentence. */
export function withHint(failure: Failure, sentence: string): Failure {
  // An engine that has given advice knows better.
  if (failure.kind !== 'rejected' || /\nThe embedded Coq /.test(failure.text)) return failure;
  const hinted = (hint: string) => ({ ...failure, text: `${failure.text}\nHint: ${hint}` });
  const said = failure.text.replace(/\s+/g, ' ');
  // A book may have made such a character a notation, so it is blamed only for what it can cause.
  const pasted = (UNKNOWN.test(said) || /^This sentence has no end/.test(said)) && pastedIn(sentence);
  if (pasted) return { ...hinted(pasted.advice), range: { start: pasted.at, end: pasted.at + 1 } };
  const glued = [...tokenize(sentence)].find(({ kind, start }) => kind === 'comment' && sentence[start - 1] === '.');
  if (glued) {
    const range = { start: glued.start - 1, end: glued.start + 2 };
    return { ...hinted('A dot ends a sentence only before a blank. Put a space between it and the comment.'), range };
  }
  const written = words(sentence).join(' ');
  const hint =
    HINTS.find(([complaint, sign]) => complaint.test(said) && sign.test(written))?.[2] ?? missingDot(sentence);
  return hint ? hinted(hint) : failure;
}
