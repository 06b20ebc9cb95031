// The one table of Coq's commands, by role. A word may have several roles.

const list = (words: string) => words.trim().split(/\s+/);

const theorem = list('Theorem Lemma Fact Remark Corollary Proposition Property');
const plainDefinition = list('Definition Example Fixpoint CoFixpoint Let');
const definition = [...plainDefinition, 'Instance', 'Function'];
const inductive = list('Inductive CoInductive Variant');
const record = list('Record Structure Class');
const axiom = list('Axiom Parameter Conjecture');
const tacticDefinition = list('Ltac Ltac2');
const scope = list('Module Section End');
const unnamedGoal = list('Goal Next Obligation');
const givesUp = list('Admitted Abort');
const endsProof = [...list('Qed Defined Save'), ...givesUp];
const search = list('Search SearchPattern SearchRewrite');
const evaluatesTerm = list('Check Compute Eval');
const describes = [...list('Print About Locate'), ...search];
const measuringControl = list('Time Timeout Instructions');
const undoingControl = list('Fail Succeed');
const control = [...measuringControl, ...undoingControl, 'Redirect', 'Profile'];
const likelyDeclaration = [
  ...theorem,
  ...inductive,
  ...scope,
  ...list('Definition Example Fixpoint CoFixpoint Record'),
];

const TABLE = {
  // What declares something.

  /** `Theorem` and its synonyms. */
  theorem,
  /** States a named fact, whose proof matters to no reader of the statement. */
  claim: [...theorem, 'Example'],
  /** Has the form `name binders : type := term`, and means no more than that. */
  plainDefinition,
  /** Gives a name to a term, which comes after `:=` or from a proof. */
  provable: [...theorem, ...definition],
  /** Declares a type by its constructors. */
  inductive,
  /** Declares a type by its constructors or its fields. */
  type: [...inductive, ...record],
  /** Assumes a name for good. */
  axiom,
  /** Assumes a name, for good or until its section ends. */
  assumption: [...axiom, 'Hypothesis', 'Variable'],
  tacticDefinition,
  /** Opens or closes a module or a section. */
  scope,
  /** Begins a new part of a file, so that a proof before it must be over. */
  declaration: [...theorem, ...definition, ...inductive, ...record, ...scope],
  /** Declares a term, a tactic or an abbreviation that outlives its section. `Let` does not. */
  lastingDefinition: [
    ...[...theorem, ...definition].filter((word) => word !== 'Let'),
    ...axiom,
    ...tacticDefinition,
    ...list('Notation Abbreviation'),
  ],
  /** The next word is a new name, and is coloured as one. */
  beforeNewName: [
    ...[theorem, definition, inductive, record, axiom, tacticDefinition].flat(),
    ...list('Equations Hypothesis Module Section'),
  ],
  /** Makes the names of a module visible. */
  imports: list('Import Export Include'),
  /** Prepares for what follows, and often stands in a run of its kind. */
  setting: list(`
    Require From Import Export Set Unset Open Close Notation Infix Reserved Arguments Hint Declare Delimit Bind Coercion
    Implicit Variable Variables Hypothesis Hypotheses Context Parameter Parameters Opaque Transparent`),

  // Proofs.

  alwaysOpensProof: [...theorem, ...unnamedGoal],
  /** `Add` does in `Add Morphism`. */
  mayOpenProof: [...theorem, ...definition, ...unnamedGoal, 'Add', 'Derive'],
  /** `Proof term.` ends one too, but its first word does not tell. */
  endsProof,
  /** Ends a proof that is not done. */
  givesUp,
  /** Goes back by a number of sentences. */
  countsBack: list('Undo Back'),

  // Queries, which leave Coq's state as it was.

  /** Asks about a term, which may run tactics by `ltac:(…)`. */
  evaluatesTerm,
  /** Asks what is known under a name or a pattern. */
  describes,
  /** Asks about terms or names. */
  lookup: [...evaluatesTerm, ...describes],
  /** A lookup, or a question about the proof or the session. */
  query: [...evaluatesTerm, ...describes, ...list('Show Test Inspect Guarded Pwd')],

  // What may stand before a command.

  /** An attribute in the form of a word. */
  modifier: list('Local Global Polymorphic Monomorphic Program Cumulative NonCumulative Private'),
  /** Runs the command or the tactic after it in some special way. */
  control,
  /** A control under which the command does and prints all that it would without. */
  measuringControl,
  /** A control that takes back what the command did. */
  undoingControl,

  // What may stand after a word.

  /** The rest of the sentence is one term. */
  takesTerm: list('Check Compute Goal'),
  /** No further word of a command follows. */
  beforeTerm: [...evaluatesTerm, ...search, ...list('About Arguments Goal Resolve')],
  beforeTactics: [...tacticDefinition, ...control, ...list('Tactic Notation Proof Extern')],

  // Guesses at where a sentence should have ended, when a dot or a quote is lost.

  /** At the start of a line, hardly part of a term. `Let`, `Function` and `Class` may well be constructors. */
  likelyDeclaration,
  /** At the start of a line, most likely the start of a sentence. */
  likelySentence: [...likelyDeclaration, ...endsProof, ...evaluatesTerm, ...list('Proof Print Require Notation Goal')],
  /** At the start of a line in a string, hardly meant as text. `Remark` and `Fact` may well be. */
  unlikelyInString: list('Theorem Lemma Example Definition Fixpoint'),
};

export type Role = keyof typeof TABLE;

const SETS = new Map(Object.entries(TABLE).map(([role, words]) => [role, new Set(words)]));

export function hasRole(word: string | undefined, role: Role): boolean {
  return word !== undefined && SETS.get(role)?.has(word) === true;
}

export const commandsWith = (role: Role): readonly string[] => TABLE[role];

/** A pattern for any one word that has a role. */
export const patternOf = (role: Role) => `(?:${TABLE[role].join('|')})`;

const CONTROL_ARGUMENTS: Record<string, string> = { Timeout: ' \\d+', Redirect: ' "[^"]*"', Profile: '(?: "[^"]*")?' };

/** A pattern for a control and its argument, with a space after each. */
export const CONTROL = `(?:${control.map((word) => word + (CONTROL_ARGUMENTS[word] ?? '')).join('|')}) `;

/** The words of commands that have no role. */
const OTHERS = list(`
  Admit All Assumptions Axioms Canonical Coercions Constant Constructors Create Existing Extract Extraction
  Generalizable HintDb Immediate Inlined Language Load Obligations Printing Recursive Reset Restart Rewrite Scheme Scope
  Types Unfold Universe Unshelve`);

/** Rarer as commands than as an author's own names, as in `Module Private`. */
const MOSTLY_NAMES = list('Abbreviation Instructions Private Profile Save');

/** The words that are coloured and completed as parts of commands. */
export const COMMANDS: ReadonlySet<string> = new Set(
  [...Object.values(TABLE).flat(), ...OTHERS].filter((word) => !MOSTLY_NAMES.includes(word)).sort(),
);
