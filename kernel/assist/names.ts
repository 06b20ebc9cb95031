import { TACTICS } from '../../display/vocabulary';
import { ask, textOf } from './ask';
import type { AssistContext } from './context';

/** The part of a name after its last qualifier. */
export const baseName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

const firstWords = (text: string) => text.match(/^[\p{L}_][^\s:]*/gmu) ?? [];

/** Without their types, thousands of results print in a moment. Each has the shortest name that reaches it. */
async function search(context: AssistContext, query: string): Promise<string[]> {
  return firstWords(textOf(await ask(context, 'Set Search Output Name Only.', `Search ${query}.`)));
}

/** The constants, types and constructors whose name, or its last part, begins with `prefix`. */
export async function globalNames(context: AssistContext, prefix: string): Promise<string[]> {
  const base = baseName(prefix);
  const qualifier = prefix.slice(0, prefix.length - base.length);
  const found = base ? await search(context, `"${base}"`) : [];
  if (!qualifier) return found.filter((name) => baseName(name).startsWith(base));

  // An imported module's names print without it, so `List.ma` has to ask the module itself.
  const module = qualifier.slice(0, -1);
  const last = `.${baseName(module)}.`;
  const inside = (await search(context, `${base ? `"${base}"` : '_'} inside ${module}`)).map((name) => {
    const at = `.${name}`.indexOf(last);
    return qualifier + (at < 0 ? name : name.slice(at + last.length - 1));
  });
  return [...found, ...inside].filter((name) => name.startsWith(prefix));
}

/** Ltac definitions, and the first words of the tactic grammar, where plug-ins and `Tactic Notation` add theirs. */
export async function tacticNames(context: AssistContext): Promise<string[]> {
  const defined = textOf(await ask(context, 'Print Ltac Signatures.'));
  const grammar = textOf(await ask(context, 'Print Grammar tactic.'));
  const rules = [...grammar.matchAll(/^ +[[|] IDENT "([^"]+)"/gm)].map(([, name = '']) => name);
  return [...TACTICS, ...firstWords(defined), ...rules];
}

/** The ways to write each library after `Require`, or after `From root Require`: any tail of its full name. */
export function moduleNames(libraries: string[], root: string | undefined, prefix: string): string[] {
  // Rocq 9 split `Coq` in two, and still takes the old name for both.
  const roots = root === 'Coq' || root === 'Stdlib' ? [root, 'Stdlib', 'Corelib'] : [root];
  return libraries.flatMap((library) => {
    const under = root === undefined ? '' : roots.map((name) => `${name}.`).find((name) => library.startsWith(name));
    if (under === undefined) return [];
    const parts = library.slice(under.length).split('.');
    const tails = parts.map((_, index) => parts.slice(index).join('.'));
    return tails.findLast((tail) => tail.startsWith(prefix)) ?? [];
  });
}

/** The roots that may follow `From`. */
export function rootNames(libraries: string[], prefix: string): string[] {
  const length = prefix.split('.').length;
  return libraries.map((name) => name.split('.').slice(0, -1).slice(0, length).join('.')).filter(Boolean);
}
