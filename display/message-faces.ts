// The colours of Coq's messages.
import type { Face, Highlight } from '../coq/highlight';
import type { Message } from '../prover/answers';

const FACE_OF_TAG: Record<string, Face> = {
  'constr.keyword': 'keyword',
  'constr.type': 'sort',
  'constr.evar': 'variable',
  'tactic.keyword': 'keyword',
  'tactic.primitive': 'tactic',
  'tactic.string': 'string',
  'module.keyword': 'command',
  'module.definition': 'definition',
};

/** The faces of a message, from Coq's own tags: a message mixes terms with English, which the lexer cannot tell. */
export function highlightMessage({ tags = [] }: Message): Highlight[] {
  return tags.flatMap(({ start, end, name }) => {
    const face = FACE_OF_TAG[name];
    return face ? [{ start, end, face }] : [];
  });
}
