(** * Relations, maps, and proofs as programs *)

(** So far our claims were about what functions compute. But much of what
    we want to describe is no function: a game in which the player has a
    choice, or a program that may never stop. For these we define
    _relations_, by giving rules. At the end of the chapter it will turn
    out that proofs and programs are one thing. *)

From Coq Require Import String List Lia.
From Course Require Import Induction.
Import ListNotations.

(** ** Rules *)

(** A frog sits on one of a row of stones, numbered from zero. It can
    hop six stones forward or four stones back. On paper we write each
    rule as a line, with what it needs above and what it gives below.
    These two need nothing.
    %\[ \frac{}{n \to 6 + n}\;\textsf{forward} \qquad\qquad
        \frac{}{4 + n \to n}\;\textsf{back} \]%
    In Coq the rules are the constructors of an inductive definition.
    It ends in [Prop], the type of claims. *)

Inductive hop : nat -> nat -> Prop :=
  | forward n : hop n (6 + n)
  | back n : hop (4 + n) n.

(** To prove that a relation holds, apply a rule. *)

Example one_hop : hop 7 3.
Proof. apply back. Qed.

(** The rules are also the _only_ ways for it to hold. The tactic
    [inversion] goes through those that could have given a hypothesis,
    and drops those that do not fit. From the first stone there is no
    way back. *)

Example first_hop : forall n, hop 0 n -> n = 6.
Proof.
  intros n H. inversion H. reflexivity.
Qed.

(** ** Any number of steps *)

(** A journey is no step at all, or a step and then a journey. That
    makes sense for any relation $R$, and the result is written $R^{*}$.
    %\[ \frac{}{a \mathrel{R^{*}} a}\;\textsf{stay} \qquad\qquad
        \frac{a \mathrel{R} b \qquad b \mathrel{R^{*}} c}
             {a \mathrel{R^{*}} c}\;\textsf{step} \]% *)

Inductive star {A} (R : A -> A -> Prop) : A -> A -> Prop :=
  | stay a : star R a a
  | step a b c : R a b -> star R b c -> star R a c.

Arguments stay {A R a}.
Arguments step {A R a} b {c}.

(** The rule [step] mentions a stone [b] that its conclusion does not.
    We can supply it, or use [eapply], which leaves a blank for a later
    tactic to fill. Braces, like a dash, enclose the proof of one goal. *)

Example reach_two : star hop 0 2.
Proof.
  apply (step 6). { apply forward. }
  eapply step. { apply back. }
  apply stay.
Qed.

(** Can the frog reach stone 7? To show that it _cannot_, we must speak
    of all journeys at once. We look for an _invariant_%\index{invariant}%, a property that
    no single step destroys. Then no journey destroys it, by induction
    on the journey itself. *)

Theorem invariant : forall A (R : A -> A -> Prop) (P : A -> Prop),
  (forall a b, R a b -> P a -> P b) ->
  forall a b, star R a b -> P a -> P b.
Proof.
  intros A R P kept a b journey.
  induction journey as [a | a b c first rest IH]; intros holds.
  - exact holds.
  - apply IH. apply (kept a b first holds).
Qed.

(** The frog's invariant is that its stone is even. A negation [~ P]
    says that [P] leads to a contradiction, so we begin by supposing
    that there is a journey. With [assert] we prove a claim on the way,
    here an absurd one. *)

Theorem never_seven : ~ star hop 0 7.
Proof.
  intros journey.
  assert (even : Nat.even 7 = true).
  { apply (invariant _ hop (fun n => Nat.even n = true)) with (a := 0).
    - intros a b H. destruct H; simpl; trivial.
    - exact journey.
    - reflexivity. }
  discriminate even.
Qed.

(** ** Finite maps *)

(** The languages of later chapters have variables, so we need a way to
    keep a value for each of finitely many names. The simplest is a list
    of pairs. The test [=?] compares two strings. *)

Open Scope string_scope.
Open Scope list_scope.

Definition table (A : Type) : Type := list (string * A).

Fixpoint lookup {A} (x : string) (t : table A) : option A :=
  match t with
  | [] => None
  | (y, a) :: rest => if x =? y then Some a else lookup x rest
  end.

Fixpoint store {A} (x : string) (a : A) (t : table A) : table A :=
  match t with
  | [] => [(x, a)]
  | (y, b) :: rest =>
      if x =? y then (x, a) :: rest else (y, b) :: store x a rest
  end.

Compute store "frogs" 3 [("frogs", 1); ("stones", 8)].

(** The test [x =? y] is a [bool], which a program can branch on. The
    claim [x = y] is a [Prop], which a proof can rewrite with. The
    library joins the two in [String.eqb_spec]. Taking it apart gives one
    case for each result of the test, with the matching claim as a
    hypothesis. *)

Check String.eqb_spec.

(** One equation says all that a user of [store] needs to know. The
    tactic [congruence] finishes goals that follow from equations alone,
    among them those whose hypotheses contradict each other. *)

Theorem lookup_store : forall A x y (a : A) t,
  lookup x (store y a t) = if x =? y then Some a else lookup x t.
Proof.
  induction t as [| [z b] rest IH]; simpl.
  - reflexivity.
  - destruct (String.eqb_spec y z) as [same | different]; simpl.
    + rewrite same. destruct (x =? z); reflexivity.
    + rewrite IH.
      destruct (String.eqb_spec x z), (String.eqb_spec x y); congruence.
Qed.

(** ** Proofs are programs *)

(** What do tactics make? We can print a theorem just as we print a
    function. *)

Print reach_two.

(** It is a piece of data, much like a list of hops. A claim is a type,
    and its proofs are the values of that type. To check a proof, Coq
    checks the type of a term, and that is all that [Qed] does. So:

    - a proof of [P -> Q] is a function from proofs to proofs;
    - a proof of [P /\ Q] is a pair, and one of [P \/ Q] is either side
      with a tag;
    - a proof of [exists x, P x] is an [x] together with a proof;
    - [False] is a type with no values, which is why no function may run
      for ever and pretend to return one.

    And induction is recursion. That two journeys make one is proved by
    the very program that joins two lists. *)

Fixpoint join {A} {R : A -> A -> Prop} {a b c}
    (first : star R a b) : star R b c -> star R a c :=
  match first with
  | stay => fun second => second
  | step via one rest => fun second => step via one (join rest second)
  end.

(** It works the other way too: tactics can write programs. The type
    [{a | P a}] holds a value with a proof about it. Here we find a leaf
    in any tree, and the type says that it is one. We end with [Defined],
    since [Qed] would seal the term against computation. *)

Definition some_leaf {A} (t : tree A) : {a | In a (leaves t)}.
Proof.
  induction t as [a | l [a inside] r _]; exists a; simpl.
  - left. reflexivity.
  - apply in_or_app. left. exact inside.
Defined.

Compute proj1_sig (some_leaf sapling).

(** There is one limit. A program may not branch on a proof in [Prop],
    nor take a witness out of it. In return, all such proofs can be
    erased when the program is run. *)

Fail Definition witness (H : exists n, hop 0 n) : nat :=
  match H with ex_intro _ n _ => n end.

(** ** Exercises *)

(** **** Exercise: 1 star (round_trip)

    The frog has made its first hop. Bring it home. *)

Example round_trip : star hop 6 0.
Proof.
  (* begin solution *)
  eapply step. { apply forward. }
  do 3 (eapply step; [apply back |]).
  apply stay.
  (* end solution *)
Qed.

(** **** Exercise: 1 star (either_way)

    Prove this without tactics, by writing the function. [Print or] shows
    the constructors that you need. *)

Definition either_way (P Q : Prop) (H : P \/ Q) : Q \/ P :=
  (* begin solution: 1 point *)
  match H with
  | or_introl p => or_intror p
  | or_intror q => or_introl q
  end
  (* end solution *).

(** **** Exercise: 2 stars (forget)

    Define the removal of a name from a table, and prove its equation.
    Nothing in the type [table] stops a name from occurring twice. *)

Fixpoint forget {A} (x : string) (t : table A) : table A :=
  (* begin solution *)
  match t with
  | [] => []
  | (y, a) :: rest =>
      if x =? y then forget x rest else (y, a) :: forget x rest
  end
  (* end solution *).

Theorem lookup_forget : forall A x y (t : table A),
  lookup x (forget y t) = if x =? y then None else lookup x t.
Proof.
  (* begin solution: 2 points *)
  induction t as [| [z b] rest IH]; simpl.
  - destruct (x =? y); reflexivity.
  - destruct (String.eqb_spec y z); simpl; rewrite IH;
      destruct (String.eqb_spec x z), (String.eqb_spec x y); congruence.
  (* end solution *)
Qed.

(** **** Exercise: 3 stars (every_even)

    The invariant tells the whole truth: the frog can reach every even
    stone. First find out how it moves two stones on from anywhere, and
    then use [join]. *)

Theorem every_even : forall k, star hop 0 (2 * k).
Proof.
  (* begin solution: 3 points *)
  induction k as [| k IH].
  - apply stay.
  - apply (join IH).
    replace (2 * S k) with (2 + 2 * k) by lia.
    eapply step. { apply forward. }
    eapply step. { apply back. }
    apply stay.
  (* end solution *)
Qed.
