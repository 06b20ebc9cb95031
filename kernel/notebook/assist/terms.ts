import { hasRole } from '../../../coq/commands';
import { commandWords } from '../../../coq/sentences';
import type { Message } from '../../../prover/answers';
import { ask } from './ask';
import type { AssistContext } from './context';
import type { Word } from './cursor';

/** Each term tried costs a query, so a deep nest is tried only at its two ends. */
const MOST_TRIED = 3;

const source = (code: string, words: Word[]) => code.slice(words[0]?.start ?? 0, words.at(-1)?.end ?? 0);

/** The index of the first `text` outside all brackets, or the length. */
function outermost(words: Word[], text: string): number {
  let depth = 0;
  const at = words.findIndex((word) => {
    if (/^[([{]$/.test(word.text)) depth++;
    else if (/^[)\]}]$/.test(word.text)) depth--;
    return depth === 0 && word.text === text;
  });
  return at < 0 ? words.length : at;
}

/** All that a sentence states, defines or asks about, as one term that binds its own variables. */
function wholeTerm(code: string, sentence: Word[]): string | undefined {
  const all = sentence.filter(({ kind }) => kind !== 'stop');
  const words = all.slice(all.length - commandWords(source(code, all)).length);
  const [command = '', name = ''] = words.map(({ text }) => text);
  if (hasRole(command, 'takesTerm')) return source(code, words.slice(1));
  if (command === 'Eval') return source(code, words.slice(outermost(words, 'in') + 1));
  if (!hasRole(command, 'theorem') && !hasRole(command, 'assumption') && !hasRole(command, 'plainDefinition'))
    return undefined;
  if (command.endsWith('Fixpoint'))
    return `${command === 'Fixpoint' ? 'fix' : 'cofix'} ${source(code, words.slice(1))}`;

  const head = words.slice(2, outermost(words, ':='));
  const binders = source(code, head.slice(0, outermost(head, ':')));
  const type = source(code, head.slice(outermost(head, ':') + 1));
  const body = source(code, words.slice(outermost(words, ':=') + 1));
  if (!name || !body) return type && (binders ? `forall ${binders}, ${type}` : type);
  const value = type ? `( ${body} ) : ${type}` : body;
  return binders ? `fun ${binders} => ${value}` : value;
}

/** The terms around a word of a sentence, from the nearest parentheses out to the whole statement. */
export function termsAround(code: string, sentence: Word[], { start }: Word): string[] {
  const ranges: Word[][] = [];
  const open: Word[] = [];
  sentence.forEach((word, index) => {
    if (word.text === '(') open.push(word);
    const first = word.text === ')' ? open.pop() : undefined;
    if (!first || first.start > start || word.start < start) return;
    const scope = sentence[index + 1]?.text === '%' ? sentence[index + 2] : undefined;
    ranges.push([first, scope ?? word]);
  });
  const tried = ranges.filter((_, index) => index < MOST_TRIED || index >= ranges.length - MOST_TRIED);
  return [...tried.map((range) => source(code, range)), wholeTerm(code, sentence) ?? ''].filter(Boolean);
}

/** The first of the terms that Coq accepts, with its type, printed under these settings. */
export async function checkFirst(context: AssistContext, terms: string[], settings: string[]): Promise<Message[]> {
  for (const term of terms) {
    // Type classes and `ltac:(…)` can make checking a term endless.
    const messages = await ask(context, ...settings, `Timeout 5 Check ( ${term} ).`);
    if (messages.length > 0) return messages;
  }
  return [];
}
