import { commandWords, isQuery } from '../../../coq/sentences';
import { COMMANDS } from '../../../coq/vocabulary';

const oneOf = (names: string) => new Set(names.split(/\s+/));
const STATEMENTS = oneOf('Theorem Lemma Fact Remark Corollary Proposition Property Goal Next Obligation');
const DEFINITIONS = oneOf(
  'Definition Example Fixpoint CoFixpoint Inductive CoInductive Record Class Instance Module End',
);
const ENDINGS = oneOf('Qed Defined Admitted Abort Save');
const SETTINGS = oneOf(`Require From Import Export Set Unset Open Close Notation Infix Reserved Arguments Hint Declare
  Delimit Bind Coercion Implicit Variable Variables Hypothesis Hypotheses Context Parameter Parameters Opaque Transparent`);

/** Whether a cell starts at a sentence: always, never, or only if a blank line sets it apart. */
export type Cut = 'always' | 'apart' | 'never';

/** Follows a file's sentences, to cut it where a teacher would: at a definition, a query, a statement with its proof. */
export class Cutter {
  private inProof = false;
  private afterQuery = false;

  before(sentence: string): Cut {
    // The command is in the first few words, and lexing the rest again would double the work.
    const start = sentence.slice(0, 120);
    const [command = '', next = ''] = /^[A-Z#]/.test(start) ? commandWords(start) : [];
    const { inProof, afterQuery } = this;
    this.afterQuery = command !== '' && isQuery(command);
    if (STATEMENTS.has(command) || DEFINITIONS.has(command)) {
      this.inProof = STATEMENTS.has(command);
      return 'always';
    }
    if (ENDINGS.has(command) || command === 'Proof' || !/^[A-Z]/.test(command)) {
      this.inProof = command === 'Proof' ? /^(?:\.|with|using|Mode)$/.test(next) : !ENDINGS.has(command);
      return 'never';
    }
    if (inProof) return 'never';
    // Any other word may be a constructor, after a dot that a notation has given another meaning.
    if (!COMMANDS.has(command) && !this.afterQuery) return 'apart';
    return SETTINGS.has(command) && !afterQuery ? 'apart' : 'always';
  }
}
