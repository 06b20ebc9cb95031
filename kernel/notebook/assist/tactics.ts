import { TACTICS } from '../../../coq/vocabulary';
import { ask, firstWords, textOf } from './ask';
import type { AssistContext } from './context';
import type { Section } from './sections';

/** The rules of the tactic grammar, where plug-ins and `Tactic Notation` add theirs: `[ IDENT "crush"; ident`. */
async function grammar(context: AssistContext): Promise<{ name: string; form: string }[]> {
  const rules = textOf(await ask(context, 'Print Grammar tactic.')).split(/\n {2}[[|] |\n(?=\S)/);
  return rules.flatMap((rule) => {
    const name = /^IDENT "([^"]+)"/.exec(rule)?.[1];
    if (!name) return [];
    const spaced = rule.replace(/(?:IDENT )?("[^"]*")|;/g, '$1').replace(/\s+/g, ' ');
    // The last rule of a level also closes the level's brackets.
    const count = (bracket: string) => spaced.split(' ').filter((word) => word === bracket).length;
    const form = spaced.trim().slice(0, 2 * (count('[') - count(']')) || undefined);
    return { name, form: form.replace(`"${name}"`, name) };
  });
}

export async function tacticNames(context: AssistContext): Promise<string[]> {
  const defined = firstWords(textOf(await ask(context, 'Print Ltac Signatures.')));
  return [...TACTICS, ...defined, ...(await grammar(context)).map(({ name }) => name)];
}

/** A tactic's Ltac definition, and the forms that the grammar has for it. */
export async function describeTactic(context: AssistContext, name: string): Promise<Section[]> {
  const printed = textOf(await ask(context, `Print Ltac ${name}.`)).trim();
  // A tactic that is built into Coq prints as itself, or as the address of its OCaml code.
  const isBuiltIn = printed.endsWith(`:= ${name}`) || /:=\s+<\S+>/.test(printed);
  const forms = (await grammar(context)).filter((rule) => rule.name === name).map(({ form }) => form);
  const lines = [isBuiltIn ? name : printed, ...forms.sort()].filter(Boolean);
  return lines.length > 0 ? [{ title: 'Tactic', text: [...new Set(lines)].join('\n') }] : [];
}
