(** * Induction, lists and polymorphism *)

(** A proof by cases is enough for a type with four values. Numbers,
    lists and trees have infinitely many, and for them we need
    _induction_%\index{induction}%: prove the claim for each way of building a value,
    assuming that it holds for the parts.

    From here on we use Coq's standard library. [Require] loads a file,
    and [Import] lets us use its names without a prefix. *)

From Coq Require Import List Lia.
Import ListNotations.

(** ** Where computation gets stuck *)

(** Addition looks at its first argument only. *)

Print Nat.add.

(** So [0 + n] computes to [n] at once, while [n + 0] cannot move until
    we know what [n] is. *)

Theorem add_zero : forall n : nat, n + 0 = n.
Proof.
  intros n.
  Fail reflexivity.

(** The tactic [induction] splits the proof as [destruct] does, but in
    the case of [S k] it also gives us the claim for [k]. We name that
    _induction hypothesis_ [IH]. *)

  induction n as [| k IH].
  - reflexivity.
  - simpl. (* rocqbook: show goals *)
    rewrite IH. reflexivity.
Qed.

(** Now we can settle the guess of the last chapter. The step from $k$
    to $k + 1$ is
    %\[ \underbrace{1 + 3 + \dots + (2k - 1)}_{k^2} + (2k + 1) = (k + 1)^2. \]%
    Induction finds the shape of the argument, and [lia], a tactic for
    arithmetic, does the sums. *)

Fixpoint odd_sum (n : nat) : nat :=
  match n with
  | O => 0
  | S k => odd_sum k + (2 * k + 1)
  end.

Theorem odd_sum_square : forall n : nat, odd_sum n = n * n.
Proof.
  induction n as [| k IH].
  - reflexivity.
  - simpl. rewrite IH. lia.
Qed.

(** ** One definition for every type *)

(** A tree is a leaf that holds a value, or a fork with two smaller
    trees. What kind of value makes no difference, so we leave its type
    [A] open. Such a definition is _polymorphic_%\index{polymorphism}%. *)

Inductive tree (A : Type) : Type :=
  | leaf (a : A)
  | fork (l r : tree A).

Check fork nat (leaf nat 1) (leaf nat 2).

(** The type is an argument like any other, and it is tiresome: Coq can
    see that [1] is a number. Braces make an argument _implicit_%\index{implicit argument}%, so
    that Coq works it out. An [@] brings it back. *)

Arguments leaf {A} a.
Arguments fork {A} l r.

Definition sapling := fork (fork (leaf 1) (leaf 2)) (leaf 3).

Check leaf true.
Check @leaf.

(** The library's lists are made in the same way. A list is empty, or an
    element before a list, [a :: l]. We write [[1; 2]] for
    [1 :: 2 :: []]. When there is nothing to work the type out from, Coq
    asks for help. *)

Fail Definition nothing := [].
Definition nothing : list nat := [].

(** Here are two polymorphic functions. The sign [++] joins lists. *)

Fixpoint leaves {A} (t : tree A) : list A :=
  match t with
  | leaf a => [a]
  | fork l r => leaves l ++ leaves r
  end.

Fixpoint mirror {A} (t : tree A) : tree A :=
  match t with
  | leaf a => leaf a
  | fork l r => fork (mirror r) (mirror l)
  end.

Compute leaves (mirror sapling).

(** ** Induction on trees *)

(** Nothing about induction is special to numbers. With each inductive
    type Coq derives its principle, with one premise for each
    constructor. *)

Check tree_ind.

(** A fork has two parts, so its case comes with two hypotheses. When
    they have been used, a fact about lists is left, and we ask whether
    the library has it. *)

Theorem leaves_mirror : forall A (t : tree A),
  leaves (mirror t) = rev (leaves t).
Proof.
  induction t as [a | l IHl r IHr].
  - reflexivity.
  - simpl. rewrite IHl, IHr.
    Search (rev (_ ++ _) = rev _ ++ rev _).
    rewrite rev_app_distr. reflexivity.
Qed.

(** ** A stronger claim can be easier *)

(** Joining two lists copies the first, so [leaves] takes quadratic time
    on a tree that leans to the left. This version never copies: it puts
    each leaf in front of those already found. *)

Fixpoint collect {A} (t : tree A) (found : list A) : list A :=
  match t with
  | leaf a => a :: found
  | fork l r => collect l (collect r found)
  end.

(** We want to know that it gives the same list. The direct attempt
    comes to a halt. *)

Theorem collect_leaves : forall A (t : tree A), collect t [] = leaves t.
Proof.
  induction t as [a | l IHl r IHr].
  - reflexivity.
  - simpl. rewrite IHr. (* rocqbook: show goals *)
Abort.

(** The call on [l] does not start from the empty list, and [IHl] speaks
    of nothing else. The cure is to claim more: say what [collect] does
    with _every_ list. There is more to prove, but the hypotheses grow
    stronger too. This is the most useful trick in the book. *)

Lemma collect_onto : forall A (t : tree A) found,
  collect t found = leaves t ++ found.
Proof.
  induction t as [a | l IHl r IHr]; intros found.
  - reflexivity.
  - simpl. rewrite IHl, IHr. apply app_assoc.
Qed.

Theorem collect_leaves : forall A (t : tree A), collect t [] = leaves t.
Proof.
  intros A t. rewrite collect_onto. apply app_nil_r.
Qed.

(** ** Functions as arguments *)

(** All our functions on trees do something at a leaf, and combine two
    results at a fork. A _higher-order_%\index{higher-order function}% function takes those two things
    as arguments, so the recursion is written once. *)

Fixpoint reduce {A B} (one : A -> B) (both : B -> B -> B) (t : tree A) : B :=
  match t with
  | leaf a => one a
  | fork l r => both (reduce one both l) (reduce one both r)
  end.

(** With [fun] we can make a function where it is needed, without giving
    it a name. *)

Compute reduce (fun n => n * n) Nat.add sapling.

Definition relabel {A B} (f : A -> B) (t : tree A) : tree B :=
  reduce (fun a => leaf (f a)) fork t.

Compute relabel Nat.even sapling.

(** ** When there is no answer *)

(** A list of turnings names a leaf, unless it stops short or runs off
    the tree. Coq has no exceptions, and every function must return
    something. So a function that may have no answer returns an
    [option]: [Some a], or [None]. *)

Inductive side : Type := to_left | to_right.

Fixpoint follow {A} (path : list side) (t : tree A) : option A :=
  match path, t with
  | [], leaf a => Some a
  | to_left :: rest, fork l _ => follow rest l
  | to_right :: rest, fork _ r => follow rest r
  | _, _ => None
  end.

Compute follow [to_left; to_right] sapling.
Compute follow [to_left] sapling.

(** The type makes every caller think of failure. Most callers only pass
    it on, and a higher-order function can do that for them. Our
    compiler and our parser will both be built with this one. *)

Definition and_then {A B} (first : option A) (next : A -> option B) :=
  match first with
  | Some a => next a
  | None => None
  end.

Compute and_then (follow [to_right] sapling) (nth_error [10; 20; 30; 40]).

(** ** Exercises *)

(** **** Exercise: 1 star (mirror_twice) *)

Theorem mirror_twice : forall A (t : tree A), mirror (mirror t) = t.
Proof.
  (* begin solution *)
  induction t as [a | l IHl r IHr].
  - reflexivity.
  - simpl. rewrite IHl, IHr. reflexivity.
  (* end solution *)
Qed.

(** **** Exercise: 2 stars (leaves_relabel)

    The library's [map] applies a function to each element of a list.
    Search for what it does to [++]. *)

Theorem leaves_relabel : forall A B (f : A -> B) (t : tree A),
  leaves (relabel f t) = map f (leaves t).
Proof.
  (* begin solution: 2 points *)
  induction t as [a | l IHl r IHr].
  - reflexivity.
  - simpl. rewrite map_app, <- IHl, <- IHr. reflexivity.
  (* end solution *)
Qed.

(** **** Exercise: 2 stars (full)

    Define the tree that has $n$ forks on the way to each of its leaves,
    and [a] in all of them. Prove that it has $2^n$ leaves. *)

Fixpoint full {A} (a : A) (n : nat) : tree A :=
  (* begin solution *)
  match n with
  | O => leaf a
  | S k => fork (full a k) (full a k)
  end
  (* end solution *).

Theorem full_size : forall A (a : A) n,
  reduce (fun _ => 1) Nat.add (full a n) = Nat.pow 2 n.
Proof.
  (* begin solution: 2 points *)
  induction n as [| k IH]; simpl; lia.
  (* end solution *)
Qed.

(** **** Exercise: 3 stars (follow_mirror)

    In the mirror, take every turning the other way. Mind what you
    introduce before the induction: the tree changes on the way down. *)

Definition other (s : side) : side :=
  match s with
  | to_left => to_right
  | to_right => to_left
  end.

Theorem follow_mirror : forall A path (t : tree A),
  follow (map other path) (mirror t) = follow path t.
Proof.
  (* begin solution: 3 points *)
  induction path as [| s rest IH]; intros t.
  - destruct t; reflexivity.
  - destruct s, t; simpl; auto.
  (* end solution *)
Qed.
