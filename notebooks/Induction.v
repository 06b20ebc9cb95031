(** * Induction *)

(** A proof by cases is enough for a type with four values. Numbers and
    trees have infinitely many, and for them we need _induction_: prove
    the claim for each way of building a value, assuming that it holds
    for the parts. *)

(** ** Where computation gets stuck *)

(** Addition looks at its first argument only. *)

Print Nat.add.

(** So [0 + n] computes to [n] at once, while [n + 0] cannot move until
    we know what [n] is. *)

Theorem add_zero : forall n : nat, n + 0 = n.
Proof.
  intros n.
  Fail reflexivity.

(** The tactic [induction] leaves two goals:

    - the claim for [0];
    - the claim for [S k], with the claim for [k] as the hypothesis [IH]. *)

  induction n as [| k IH].
  - reflexivity.
  - simpl. rewrite IH. reflexivity.
Qed.

(** ** Trees *)

(** Nothing here is special to numbers. A binary tree is a leaf, or a
    fork with two smaller trees. *)

Inductive tree : Type :=
  | leaf
  | fork (l r : tree).

Fixpoint mirror (t : tree) : tree :=
  match t with
  | leaf => leaf
  | fork l r => fork (mirror r) (mirror l)
  end.

Compute mirror (fork (fork leaf leaf) leaf).

(** With each inductive type, Coq derives its principle of induction. *)

Check tree_ind.

(** A fork has two parts, so its case comes with two hypotheses. *)

Theorem mirror_twice : forall t : tree, mirror (mirror t) = t.
Proof.
  induction t as [| l IHl r IHr].
  - reflexivity.
  - simpl. rewrite IHl, IHr. reflexivity.
Qed.

(** ** Counting *)

Fixpoint leaves (t : tree) : nat :=
  match t with
  | leaf => 1
  | fork l r => leaves l + leaves r
  end.

Fixpoint forks (t : tree) : nat :=
  match t with
  | leaf => 0
  | fork l r => 1 + forks l + forks r
  end.

(** Every tree has one more leaf than it has forks. Induction finds the
    shape of the argument, and [lia], which decides linear arithmetic,
    does the sums. *)

From Coq Require Import Lia.

Theorem leaves_forks : forall t : tree, leaves t = forks t + 1.
Proof.
  induction t as [| l IHl r IHr].
  - reflexivity.
  - simpl. lia.
Qed.

(** ** A stronger claim can be easier *)

(** This function counts leaves with a running total. *)

Fixpoint count (t : tree) (total : nat) : nat :=
  match t with
  | leaf => S total
  | fork l r => count l (count r total)
  end.

(** We want [count t 0 = leaves t]. But the call on [l] starts from a
    total other than [0], and a hypothesis about [0] says nothing there.
    The cure is to claim more: prove it for _every_ total. *)

Lemma count_from : forall t total, count t total = leaves t + total.
Proof.
  induction t as [| l IHl r IHr]; intros total.
  - reflexivity.
  - simpl. rewrite IHl, IHr. lia.
Qed.

Theorem count_leaves : forall t : tree, count t 0 = leaves t.
Proof.
  intros t. rewrite count_from. apply add_zero.
Qed.

(** The theorem rests on no axiom and no unfinished proof: *)

Print Assumptions count_leaves.
