import { words } from '../../../coq/lexer';
import { ask, textOf } from './ask';
import type { AssistContext } from './context';
import { wordsIn, type Word } from './cursor';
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

/**
 * The texts at `offset` that may be a notation's symbol, longest first. The lexer cannot know them: it joins the two
 * of `x::-1`, and cuts up `]=>` and `+c`.
 */
export function spellingsAt(code: string, word: Word, offset: number): string[] {
  const splitsName = (at: number) => at > 0 && /^[\p{L}\p{N}_']{2}$/u.test(code.slice(at - 1, at + 1));
  const parts = new Set([word.text]);
  for (let start = Math.max(0, offset - LONGEST_SYMBOL + 1); start <= offset; start++) {
    for (let end = offset + 1; end <= Math.min(code.length, start + LONGEST_SYMBOL); end++) {
      if (!splitsName(start) && !splitsName(end)) parts.add(code.slice(start, end));
    }
  }
  return [...parts].filter((part) => !/[\s"\p{Surrogate}]/u.test(part)).sort((a, b) => b.length - a.length);
}

/** Those notations whose constants all occur in the term at the cursor, once that is printed without any notation. */
async function inUse(context: AssistContext, notations: Notation[], terms: string[]): Promise<Notation[]> {
  if (notations.length < 2) return [];
  const printed = words(textOf(await checkFirst(context, terms.toReversed(), ['Unset Printing Notations.'])));
  if (printed.length === 0) return [];
  return notations.filter(({ pattern, expansion }) => {
    const known = new Set(['_', ...words(pattern), ...printed]);
    return wordsIn(expansion).every(({ kind, text }) => kind !== 'name' || known.has(text));
  });
}

/** Which notations a symbol belongs to, with their scopes and expansions. `terms` are those around it. */
export async function describeNotation(
  context: AssistContext,
  spellings: string[],
  terms: string[],
): Promise<Section[]> {
  for (const spelling of spellings) {
    const notations = readNotations(textOf(await ask(context, `Locate "${spelling}".`)));
    if (notations.length === 0) continue;
    const used = await inUse(context, notations, terms);
    const rank = (notation: Notation) => 2 * Number(used.includes(notation)) + Number(notation.isDefault);
    return notations
      .sort((a, b) => rank(b) - rank(a) || a.pattern.length - b.pattern.length)
      .map((notation) => {
        const { pattern, expansion, scope, isDefault } = notation;
        const remark = used.length === 1 && used[0] === notation ? ', used here' : isDefault ? ', the default' : '';
        const title = `Notation in ${scope ?? 'every scope'}${notations.length > 1 ? remark : ''}`;
        return { title, text: `${pattern}  :=  ${expansion}` };
      });
  }
  return [];
}
