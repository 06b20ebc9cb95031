// Chooses where a `.v` file is cut into cells.
import { COMMANDS, hasRole } from '../../../coq/commands';
import { commandWords, isQuery } from '../../../coq/sentences';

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
    if (hasRole(command, 'alwaysOpensProof') || hasRole(command, 'declaration')) {
      this.inProof = hasRole(command, 'alwaysOpensProof');
      return 'always';
    }
    if (hasRole(command, 'endsProof') || command === 'Proof' || !/^[A-Z]/.test(command)) {
      this.inProof = command === 'Proof' ? /^(?:\.|with|using|Mode)$/.test(next) : !hasRole(command, 'endsProof');
      return 'never';
    }
    if (inProof) return 'never';
    // Any other word may be a constructor, after a dot that a notation has given another meaning.
    if (!COMMANDS.has(command) && !this.afterQuery) return 'apart';
    return hasRole(command, 'setting') && !afterQuery ? 'apart' : 'always';
  }
}
