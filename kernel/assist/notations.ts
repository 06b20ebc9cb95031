import { words } from '../../prover/lexer';
import { ask, textOf } from './ask';
import type { AssistContext } from './context';
import type { Word } from './cursor';
import type { Section } from './sections';
import { checkFirst } from './terms';

interface Notation {
  pattern: string;
  expansion: string;
  scope?: string;
  isDefault: boolean;
}

const LONGEST_SYMBOL = 6;

/** Reads `Locate`'s entries: `Notation "x + y" := (Nat.add x y) : nat_scope (default interpretation)`. */
function readNotations(text: string): Notation[] {
  return text.split(/\n(?=\S)/).flatMap((entry) => {
    const [, pattern, rest] = /^[^"]*"(.*?)" := (.*)$/.exec(entry.replace(/\s+/g, ' ').trim()) ?? [];
    if (!pattern || !rest) return [];
    // The expansion is one word or stands in parentheses. Remarks follow it, and they differ between versions.
    let [depth, end] = [0, 0];
    for (; end < rest.length && (depth > 0 || rest[end] !== ' '); end++) {
      depth += Number(rest[end] === '(') - Number(rest[end] === ')');
    }
    const remarks = rest.slice(end);
    const expansion = rest.slice(0, end).replace(/^\((.*)\)$/, '$1');
    return { pattern, expansion, scope: / : (\S+)/.exec(remarks)?.[1], isDefault: remarks.includes('default') };
  });
}

/** The lexer joins neighbouring symbols, as in `~~b` or `x::-1`. These are the parts at the cursor, longest first. */
function spellings({ kind, text, start }: Word, offset: number): string[] {
  if (kind !== 'symbol') return [text];
  const at = offset - start;
  const parts = new Set([text]);
  for (let length = Math.min(text.length, LONGEST_SYMBOL); length > 0; length--) {
    for (let from = Math.max(0, at - length + 1); from <= at && from + length <= text.length; from++) {
      parts.add(text.slice(from, from + length));
    }
  }
  return [...parts].filter((part) => !/\p{Surrogate}/u.test(part));
}

/** Those notations whose expansion's head occurs in the term at the cursor, once that is printed without any. */
async function inUse(context: AssistContext, notations: Notation[], terms: string[]): Promise<Notation[]> {
  if (notations.length < 2) return [];
  const printed = textOf(await checkFirst(context, terms.toReversed(), ['Unset Printing Notations.']));
  const present = new Set(words(printed));
  return notations.filter(({ expansion }) => present.has(words(expansion).find((word) => word !== '@') ?? ''));
}

/** Which notations a symbol belongs to, with their scopes and expansions. `terms` are those around it. */
export async function describeNotation(
  context: AssistContext,
  word: Word,
  offset: number,
  terms: string[],
): Promise<Section[]> {
  for (const spelling of spellings(word, offset)) {
    const notations = readNotations(textOf(await ask(context, `Locate "${spelling}".`)));
    if (notations.length === 0) continue;
    const used = await inUse(context, notations, terms);
    const rank = (notation: Notation) => 2 * Number(used.includes(notation)) + Number(notation.isDefault);
    return notations
      .sort((a, b) => rank(b) - rank(a))
      .map((notation) => {
        const { pattern, expansion, scope, isDefault } = notation;
        const remark = used.length === 1 && used[0] === notation ? ', used here' : isDefault ? ', the default' : '';
        const title = `Notation in ${scope ?? 'every scope'}${notations.length > 1 ? remark : ''}`;
        return { title, text: `${pattern}  :=  ${expansion}` };
      });
  }
  return [];
}
