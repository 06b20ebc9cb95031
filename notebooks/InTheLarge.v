(* rocqbook prose: markdown *)

(** # Proving in the large

    A proof in a textbook is written once. A proof about a real program is
    repaired for years, each time that the program changes, and often by somebody
    else. This last chapter is about making that bearable: scripts that survive a
    change or fail at the right place, ways to see what automation is doing, and
    walls between the parts of a development. *)

From Coq Require Import String List Lia.
From Course Require Import Relations Compiler Imperative.
Import ListNotations.
Open Scope string_scope.

(** ## Scripts that survive change

    Our example is an optimiser for the compiler's expressions. `combine` builds
    an operation, unless it sees a way to do without. *)

Definition combine (o : operator) (a b : expr) : expr :=
  match o, a, b with
  | _, Num i, Num j => Num (operate o i j)
  | Times, _, Num 1 => a
  | Minus, _, Num 0 => a
  | _, _, _ => Op o a b
  end.

(** Here is the start of a proof that follows the cases one by one. *)

Lemma combine_correct : forall m o a b,
  eval m (combine o a b) = eval m (Op o a b).
Proof.
  intros. destruct o. destruct a. destruct b.
  reflexivity. reflexivity. reflexivity. reflexivity. reflexivity.
  destruct a. destruct b. reflexivity. reflexivity. reflexivity.
Abort.

(** It is hard to read, and it is worse to repair. Which case is the fifth
    `reflexivity` for? Add a rule to `combine`, and each tactic may meet a goal
    that was meant for another, until one fails far from the cause. A few habits
    prevent this.

    | Habit                        | What it guards against       |
    | ---------------------------- | ---------------------------- |
    | Mark each case with a bullet | A tactic on the wrong goal   |
    | Name what you use, with `as` | `H0` becoming `H1`           |
    | Finish with `now` or `solve` | A step that does half a job  |
    | Find terms by their form     | Cases that are added or move |

    Coq can enforce the first. With this setting, a tactic is refused unless just
    one goal is in focus. *)

Set Default Goal Selector "!".

Goal forall o, operate o 0 0 = 0.
  destruct o.
  Fail reflexivity.
  all: reflexivity.
Qed.

(** The last habit does the most. Instead of listing the cases, say how to find
    them: wherever the goal is stuck on a `match` over a variable, split on that
    variable. `context` looks for a pattern anywhere inside a term. *)

Ltac split_match :=
  match goal with
  | |- context [match ?x with _ => _ end] => is_var x; destruct x
  end.

Lemma combine_correct : forall m o a b,
  eval m (combine o a b) = eval m (Op o a b).
Proof.
  intros m o a b. unfold combine.
  repeat split_match; simpl; lia.
Qed.

(** This script names no operator and no rule. Add a sound rule to `combine`, and
    it will most likely go through unchanged. Add an unsound one, and `lia` fails
    on just that case.

    ## When automation fails

    The price of a script that does everything in one sentence is that it shows
    nothing when it fails. Let us optimise a whole expression, and try the obvious
    line. *)

Fixpoint optimise (e : expr) : expr :=
  match e with
  | Op o a b => combine o (optimise a) (optimise b)
  | _ => e
  end.

(* begin hide *)
(* The compiler warns that going back is slow, which is no concern here. *)
Set Warnings "-undo-batch-mode".
(* end hide *)

Theorem optimise_correct : forall m e, eval m (optimise e) = eval m e.
Proof.
  Fail induction e; simpl; congruence.

(** Which goal was it? Put `try` before the last tactic, and the goals that it
    cannot prove are left for us to look at. *)

  induction e; simpl; try congruence. (* rocqbook: show goals *)

(** The goal is stuck at `combine`. Perhaps it helps to unfold it? *)

  unfold combine.

(** Select that step, and you will see that it does not. `Undo` takes back the
    last step, so an experiment costs nothing. We have a lemma about `combine`,
    and should use that. *)

  Undo.
  rewrite combine_correct. simpl. congruence.

(** The proof is finished, but it is the record of a search. `Restart` goes back
    to the statement, so that we can write down what we have learned. *)

  Restart.
  induction e; simpl; rewrite ?combine_correct; simpl; congruence.
Qed.

(** `Undo` and `Restart` are for exploring; take them out when you are done.

    The search for a proof fails even more quietly. When `auto` finds none, it
    does nothing and reports nothing. Wrapped in `solve`, it must finish or fail. *)

Example spares_z : spares "z" (Repeat (Num 2) (Repeat (Num 2) square)).
Proof.
  unfold square.
  Fail solve [auto with programs].

(** There are two usual causes: a hint is missing, or the proof is deeper than the
    five steps that `auto` tries. Here it is the depth. `info_auto` prints the
    proof that it finds. *)

  info_auto 8 with programs.
Qed.

(** In a tactic of your own, `idtac` prints whatever you give it. This shows on
    which variables a proof splits, and in what order. *)

Goal forall factor, combine Times (Var "x") factor <> Num 0.
  intros factor. unfold combine.
  repeat match goal with
  | |- context [match ?x with _ => _ end] =>
      idtac "splitting on" x; destruct x
  end; discriminate.
Qed.

(** ## Modules

    The proofs that break in a change are those that knew too much. If a thousand
    lemmas unfold `store`, then tables will be lists for ever. A *module type* says
    all that the users of some code may know: its operations and their laws. *)

Module Type MEMORY.
  Parameter t : Type.
  Parameter blank : t.
  Parameter get : string -> t -> nat.
  Parameter put : string -> nat -> t -> t.

  Parameter get_blank : forall x, get x blank = 0.
  Parameter get_put : forall x y n m,
    get x (put y n m) = if x =? y then n else get x m.
End MEMORY.

(** Nothing is assumed by this. The parameters are debts, and a *module* of that
    type must pay each with a definition or a proof. *)

Module Tables : MEMORY.
  Definition t := memory.
  Definition blank : t := [].
  Definition get := fetch.
  Definition put : string -> nat -> t -> t := store.

  Lemma get_blank : forall x, get x blank = 0.
  Proof. reflexivity. Qed.

  Definition get_put := fetch_store.
End Tables.

(** The colon *seals* the module. From outside, nobody can tell that its memories
    are lists, or even compute with them. To check a module against a type and
    leave it open, write `<:` instead. *)

Fail Check ([] : Tables.t).
Compute Tables.get "x" Tables.blank.

(** A *functor* is a module that takes another as its argument. Its proofs can use
    only the laws, so they hold for every implementation. *)

Module Counters (M : MEMORY).
  Definition tick (x : string) (m : M.t) : M.t := M.put x (S (M.get x m)) m.

  Definition tally (words : list string) : M.t :=
    fold_right tick M.blank words.

  Theorem tally_correct : forall x words,
    M.get x (tally words) = length (filter (String.eqb x) words).
  Proof.
    intros x words. induction words as [| y rest IH]; simpl.
    - apply M.get_blank.
    - unfold tick. rewrite M.get_put.
      destruct (String.eqb_spec x y) as [<- | _]; simpl; congruence.
  Qed.
End Counters.

Module TableCounters := Counters Tables.

Check TableCounters.tally_correct.

(** One habit remains. In a large development, an unfinished proof can lie many
    files below the theorem that you care about. Before you announce that theorem,
    ask what it rests on. *)

Print Assumptions TableCounters.tally_correct.

(** ## Exercises

    #### Exercise: 1 star (optimised_code)

    Two parts that were proved apart fit together without a look inside either.
    Use no induction and unfold nothing. *)

Theorem optimised_code : forall m e,
  run m (compile (optimise e)) [] = Some [eval m e].
Proof.
  (* begin solution *)
  intros m e. now rewrite compile_correct, optimise_correct.
  (* end solution *)
Qed.

(** #### Exercise: 1 star (Functions)

    A memory can also be a function from names to numbers. Finish this module. *)

Module Functions <: MEMORY.
  Definition t := string -> nat.
  Definition blank : t := fun _ => 0.
  Definition get (x : string) (m : t) : nat := m x.

  Definition put (y : string) (n : nat) (m : t) : t :=
    (* begin solution *)
    fun x => if x =? y then n else m x
    (* end solution *).

  Lemma get_blank : forall x, get x blank = 0.
  Proof. reflexivity. Qed.

  Lemma get_put : forall x y n m,
    get x (put y n m) = if x =? y then n else get x m.
  Proof.
    (* begin solution *)
    reflexivity.
    (* end solution *)
  Qed.
End Functions.

(** #### Exercise: 3 stars (optimise_shrinks)

    The optimiser never makes an expression larger. Write a proof that would
    survive a new rule in `combine`, and then add one to see whether it does. *)

Fixpoint nodes (e : expr) : nat :=
  match e with
  | Op _ a b => 1 + nodes a + nodes b
  | _ => 1
  end.

(* begin solution *)
Lemma combine_shrinks : forall o a b,
  nodes (combine o a b) <= nodes (Op o a b).
Proof.
  intros o a b. unfold combine. repeat split_match; simpl; lia.
Qed.
(* end solution *)

Theorem optimise_shrinks : forall e, nodes (optimise e) <= nodes e.
Proof.
  (* begin solution: 3 points *)
  induction e as [n | x | o a IHa b IHb]; simpl; try lia.
  pose proof (combine_shrinks o (optimise a) (optimise b)) as smaller.
  simpl in smaller. lia.
  (* end solution *)
Qed.

(** ## Where to go from here

    You have defined languages, proved a compiler correct and written a decision
    procedure. The best next step is a project of your own: give the imperative
    language a `while` loop, give the machine jumps, and prove the compiler correct
    again. The [reference manual](https://rocq-prover.org/refman) describes every
    command and tactic that you will need. *)
