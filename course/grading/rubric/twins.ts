// Compares statements that depend on a section's hypotheses.
import type { Declaration } from '../../../coq/declarations';

/**
 * When a section ends, a theorem takes on those of its hypotheses that the proof used, so two right proofs can give
 * two statements. Its twin takes on all of them, whatever the proof.
 */
export const twinName = (name: string) => `${name}_in_its_section`;

/** The declarations with these names that lie in a section, each with the sentence that makes its twin. */
export function twinsIn(declarations: Declaration[], names: Set<string>): { name: string; at: number; text: string }[] {
  const scopes: string[] = [];
  return declarations.flatMap(({ name, head, end }) => {
    const [command, own = ''] = head.words;
    if (command === 'Section') scopes.push(own);
    if (command === 'End' && scopes.at(-1) === own) scopes.pop();
    if (!name || !names.has(name) || scopes.length === 0) return [];
    return { name, at: end, text: `#[using="All"] Definition ${twinName(own)} := @${own}.` };
  });
}
