import { isIdentifier } from '../coq/lexer';
import { commandWords, splitSentences } from '../coq/sentences';
import type { Chapter } from '../document/chapter';
import { codeOf, stretchesOf } from '../document/code';
import type { Range } from '../text/range';

export interface Command extends Range {
  /** From the command's keyword on. */
  words: string[];
}

/** A sentence outside any proof, with its proof if it has one. */
export interface Declaration extends Range {
  /** With the modules around it: `Outer.add_zero`. */
  name?: string;
  head: Command;
  /** The sentences after the head, of which the last ends the proof. */
  proof: Command[];
}

export const STATES =
  /^(?:Theorem|Lemma|Fact|Remark|Corollary|Proposition|Property|Example|Definition|Fixpoint|CoFixpoint|Instance|Let|Function)$/;
const OPENS_UNNAMED = /^(?:Goal|Next|Obligation|Add|Derive)$/;
const DEFINES = /^(?:Inductive|CoInductive|Variant|Record|Ltac)$/;
const ENDS_PROOF = /^(?:Qed|Defined|Admitted|Abort|Save)$/;

function commandsOf(chapter: Chapter): Command[] {
  const text = codeOf(chapter);
  return stretchesOf(chapter).flatMap((block) =>
    splitSentences(text.slice(block.start, block.end)).map((sentence) => {
      const [start, end] = [block.start + sentence.start, block.start + sentence.end];
      return { start, end, words: commandWords(text.slice(start, end)) };
    }),
  );
}

/** Follows the open modules. A section has a place on the stack, but none in a name. */
function follow(scopes: (string | undefined)[], [command, ...rest]: string[]): void {
  const hasBody = rest.filter((word) => word === ':=').length > rest.filter((word) => word === 'with').length;
  if (command === 'End') scopes.pop();
  else if (command === 'Section') scopes.push(undefined);
  else if (command === 'Module' && !hasBody) scopes.push(rest.find((word) => !/^(?:Type|Import|Export)$/.test(word)));
}

/** A chapter's declarations, as far as they can be told from its text. They cover all its sentences. */
export function declarationsOf(chapter: Chapter): Declaration[] {
  const declarations: Declaration[] = [];
  const scopes: (string | undefined)[] = [];
  /** The latest sentence that may have opened a proof. It did, if an end of a proof follows. */
  let opener: number | undefined;
  for (const head of commandsOf(chapter)) {
    const [command = '', own = ''] = head.words;
    const opened = opener === undefined ? undefined : declarations[opener];
    if (opened && ENDS_PROOF.test(command)) {
      opened.proof = [...declarations.splice((opener ?? 0) + 1).map((step) => step.head), head];
      opened.end = head.end;
      opener = undefined;
      continue;
    }
    follow(scopes, head.words);
    if (STATES.test(command) || OPENS_UNNAMED.test(command)) opener = declarations.length;
    const isNamed = (STATES.test(command) || DEFINES.test(command)) && isIdentifier(own);
    const name = isNamed ? [...scopes.filter(Boolean), own].join('.') : undefined;
    declarations.push({ start: head.start, end: head.end, name, head, proof: [] });
  }
  return declarations;
}
