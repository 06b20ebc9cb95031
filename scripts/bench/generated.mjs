// Coq text of any length. No two cells are the same, and each answer can be had only by running its cell.

const answer = (value) => new RegExp(`=\\s+${value}\\s+:\\s+nat`);

export const definitionCell = (n) => ({ id: `define-${n}`, code: `Definition d${n} := ${n % 50}.` });

export const queryCell = (n) => ({ id: `ask-${n}`, code: `Compute d${n} + 7.`, expected: answer((n % 50) + 7) });

/** Defines a value and computes with it, so that an edit has to retract the old definition. */
export const valueCell = (n, value) => ({
  id: `value-${n}`,
  code: `Definition v${n} := ${value}.\nCompute v${n} + 7.`,
  expected: answer(value + 7),
});

/** Twenty sentences: a function, a proof by induction, and a computation that needs both to have been accepted. */
export const proofCell = (n) => ({
  id: `proof-${n}`,
  code: `Fixpoint double${n} (n : nat) : nat :=
  match n with 0 => 0 | S m => S (S (double${n} m)) end.
Theorem double${n}_plus : forall n m, n = m -> double${n} n = m + m.
Proof.
  intros n m same.
  rewrite <- same.
  clear same.
  induction n as [| k IH].
  - simpl. symmetry. reflexivity.
  - simpl. rewrite IH. rewrite <- plus_n_Sm. apply f_equal. apply f_equal. reflexivity.
Qed.
Compute let proof := double${n}_plus in double${n} ${n % 50}.`,
  expected: answer(2 * (n % 50)),
});

/** A chapter of sections with prose and twenty sentences each, numbered from `first`. */
export function chapterText(first, sections, required) {
  const section = (n) => `(** ** Doubling, take ${n} *)

(** The function [double${n}] adds _two_ at each step of its recursion. We prove by induction
    that it agrees with addition:
    - the base case holds by computation, and
    - the step follows from [IH] and [plus_n_Sm]. *)

${proofCell(n).code}
`;
  const body = Array.from({ length: sections }, (_, at) => section(first + at));
  return [`(** * From ${first} on *)\n`, required ? `Require Import Generated.${required}.\n` : '', ...body].join('\n');
}
