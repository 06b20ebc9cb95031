(** * A compiler, proved correct *)

(** A test shows that a compiler translates one program well. In this
    chapter we prove that ours translates every program well. We do it
    twice: first for a machine that can crash, showing that it does not,
    and then for a machine whose types leave it no way to. *)

From Coq Require Import String List.
From Course Require Import Induction Relations.
Import ListNotations.
Open Scope string_scope.
Open Scope list_scope.

(** ** The source language *)

(** A program is an arithmetic expression, given as its tree. *)

Inductive operator : Type := Plus | Minus | Times.

Inductive expr : Type :=
  | Num (n : nat)
  | Var (x : string)
  | Op (o : operator) (a b : expr).

(** To say that a compiler is correct, we must first say what programs
    mean. An interpreter does that, and it should be so plain that nobody
    doubts it. Variables get their values from a [table] of the chapter
    on relations, and are zero until they are set. *)

Definition memory : Type := table nat.

Definition fetch (x : string) (m : memory) : nat :=
  match lookup x m with Some n => n | None => 0 end.

Definition operate (o : operator) (a b : nat) : nat :=
  match o with Plus => a + b | Minus => a - b | Times => a * b end.

Fixpoint eval (m : memory) (e : expr) : nat :=
  match e with
  | Num n => n
  | Var x => fetch x m
  | Op o a b => operate o (eval m a) (eval m b)
  end.

(** A square field with $\mathit{side}$ fence posts along each side has
    $4 \cdot (\mathit{side} - 1)$ posts in all. *)

Definition posts : expr := Op Times (Num 4) (Op Minus (Var "side") (Num 1)).

Compute eval [("side", 6)] posts.

(** ** The machine *)

(** The machine knows nothing of trees. It works through a list of
    instructions, and keeps its results on a stack whose top is the head
    of a list. [APPLY] needs two numbers there. If it does not find them,
    the machine crashes. *)

Inductive instruction : Type :=
  | PUSH (n : nat)
  | LOAD (x : string)
  | APPLY (o : operator).

Definition perform (m : memory) (i : instruction) (s : list nat) :=
  match i, s with
  | PUSH n, _ => Some (n :: s)
  | LOAD x, _ => Some (fetch x m :: s)
  | APPLY o, b :: a :: below => Some (operate o a b :: below)
  | APPLY _, _ => None
  end.

Fixpoint run (m : memory) (p : list instruction) (s : list nat) :=
  match p with
  | [] => Some s
  | i :: rest => and_then (perform m i s) (run m rest)
  end.

Compute run [] [PUSH 9; PUSH 2; APPLY Minus] [].
Compute run [] [PUSH 9; APPLY Minus] [].

(** ** The compiler *)

(** Compute the left operand, then the right, and then combine them. *)

Fixpoint compile (e : expr) : list instruction :=
  match e with
  | Num n => [PUSH n]
  | Var x => [LOAD x]
  | Op o a b => compile a ++ compile b ++ [APPLY o]
  end.

Compute compile posts.

(** Correctness says that two ways lead to the same place: compiling and
    then running, or evaluating and then putting the result on a stack.
    %\[ \begin{array}{ccc}
        e & \xrightarrow{\quad\textsf{compile}\quad} & p \\[4pt]
        \mathllap{\scriptstyle\textsf{eval}\;}\big\downarrow & &
        \big\downarrow\mathrlap{\;\scriptstyle\textsf{run}} \\[4pt]
        n & \xrightarrow{\quad\textsf{one push}\quad} & [n]
        \end{array} \]%
    The compiler joins programs, so we first need to know how a joined
    program runs. The tactic [auto] finishes easy goals, here by finding
    the induction hypothesis. *)

Lemma run_app : forall m p q s,
  run m (p ++ q) s = and_then (run m p s) (run m q).
Proof.
  induction p as [| i rest IH]; intros q s; simpl.
  - reflexivity.
  - destruct (perform m i s); simpl; auto.
Qed.

(** We care about runs that start from an empty stack. But the code for a
    right operand starts with the left one's value already there. As with
    [collect], we must claim more: on _any_ stack, the code adds its
    value and disturbs nothing below. *)

Lemma compile_pushes : forall m e s,
  run m (compile e) s = Some (eval m e :: s).
Proof.
  induction e as [n | x | o a IHa b IHb]; intros s; simpl.
  - reflexivity.
  - reflexivity.
  - rewrite run_app, IHa. simpl. (* rocqbook: show goals *)
    rewrite run_app, IHb. reflexivity.
Qed.

Theorem compile_correct : forall m e, run m (compile e) [] = Some [eval m e].
Proof. intros m e. apply compile_pushes. Qed.

(** Exchange [a] and [b] in [perform], a classic slip, and the proof fails
    at its last step. Tests with only [Plus] and [Times] would never have
    noticed. We can also ask what the theorem takes on trust, and the
    answer is nothing. *)

Print Assumptions compile_correct.

(** ** A typed language *)

(** Now let programs work on text as well as numbers. This brings a new
    way to go wrong, such as asking for the length of a number. We could
    return [None] again. Instead we _index_%\index{indexed type}% the type of terms by the sort
    of their result, so that a senseless term cannot be written down. *)

Inductive sort : Type := Number | Text.

Definition value (t : sort) : Type :=
  match t with Number => nat | Text => string end.

Inductive term : sort -> Type :=
  | Literal (t : sort) (v : value t) : term t
  | Length (a : term Text) : term Number
  | Glue (a b : term Text) : term Text
  | Echo (n : term Number) (a : term Text) : term Text.

Fail Check Length (Literal Number 3).

(** Note that [value] is a function that returns a type. The type of the
    interpreter uses it to promise a number for a numeric term and a
    string for a textual one, with no [option] in sight. *)

Fixpoint echo (n : nat) (s : string) : string :=
  match n with O => "" | S k => append s (echo k s) end.

Fixpoint meaning {t} (e : term t) : value t :=
  match e with
  | Literal _ v => v
  | Length a => String.length (meaning a)
  | Glue a b => append (meaning a) (meaning b)
  | Echo n a => echo (meaning n) (meaning a)
  end.

Definition rule_under (title : term Text) : term Text :=
  Echo (Length title) (Literal Text "=").

Compute meaning (rule_under (Literal Text "Contents")).

(** ** A machine that cannot crash *)

(** The same idea serves for the machine. The _layout_ of a stack is the
    list of the sorts on it. Code is indexed by two layouts: the one that
    it needs, and the one that it leaves. *)

Inductive code : list sort -> list sort -> Type :=
  | CONST {l} t (v : value t) : code l (t :: l)
  | LENGTH {l} : code (Text :: l) (Number :: l)
  | GLUE {l} : code (Text :: Text :: l) (Text :: l)
  | ECHO {l} : code (Text :: Number :: l) (Text :: l)
  | THEN {l1 l2 l3} (p : code l1 l2) (q : code l2 l3) : code l1 l3.

(** Too few operands are now a type error, found before anything runs. *)

Fail Definition crash : code [Text] [Text] := GLUE.

(** A stack of a given layout is a nest of pairs. Each case below takes
    apart just the operands that its type promises. *)

Fixpoint stack (l : list sort) : Type :=
  match l with
  | [] => unit
  | t :: below => value t * stack below
  end.

Fixpoint execute {l1 l2} (p : code l1 l2) : stack l1 -> stack l2 :=
  match p with
  | CONST _ v => fun s => (v, s)
  | LENGTH => fun '(a, s) => (String.length a, s)
  | GLUE => fun '(b, (a, s)) => (append a b, s)
  | ECHO => fun '(a, (n, s)) => (echo n a, s)
  | THEN p q => fun s => execute q (execute p s)
  end.

(** The compiler's type is half of its specification: whatever is on the
    stack, the code adds one value of the right sort. The generalisation
    that we had to think of earlier is now forced on us, since the
    function would not be accepted without it. *)

Fixpoint translate {t} (e : term t) {l} : code l (t :: l) :=
  match e with
  | Literal t v => CONST t v
  | Length a => THEN (translate a) LENGTH
  | Glue a b => THEN (translate a) (THEN (translate b) GLUE)
  | Echo n a => THEN (translate n) (THEN (translate a) ECHO)
  end.

(** It is only half. Code that glued its operands in the wrong order
    would have the same type, so there is still a theorem to prove. *)

Theorem translate_correct : forall t (e : term t) l (s : stack l),
  execute (translate e) s = (meaning e, s).
Proof.
  induction e as [t v | a IHa | a IHa b IHb | n IHn a IHa];
    intros l s; simpl.
  - reflexivity.
  - rewrite IHa. reflexivity.
  - rewrite IHa, IHb. reflexivity.
  - rewrite IHn, IHa. reflexivity.
Qed.

(** ** Exercises *)

(** **** Exercise: 1 star (product)

    The typed language has no multiplication. Find a term that multiplies
    all the same. The next exercise is a hint. *)

Definition product (a b : term Number) : term Number :=
  (* begin solution *)
  Length (Echo a (Echo b (Literal Text "x")))
  (* end solution *).

Example product_examples :
  map (fun '(a, b) => meaning (product (Literal Number a) (Literal Number b)))
      [(0, 5); (3, 4); (7, 2)] = [0; 12; 14].
Proof.
  (* begin solution *)
  reflexivity.
  (* end solution *)
Qed.

(** **** Exercise: 2 stars (echo_length)

    You will need a fact about the length of [append]. State and prove it
    as a lemma of your own. *)

(* begin solution *)
Lemma append_length : forall a b,
  String.length (append a b) = String.length a + String.length b.
Proof. induction a as [| c a IH]; intros b; simpl; auto. Qed.
(* end solution *)

Theorem echo_length : forall n s,
  String.length (echo n s) = n * String.length s.
Proof.
  (* begin solution: 2 points *)
  induction n as [| k IH]; intros s; simpl.
  - reflexivity.
  - rewrite append_length, IH. reflexivity.
  (* end solution *)
Qed.

(** **** Exercise: 3 stars (run_below)

    Back to the first machine. No program, compiled or not, looks deeper
    into the stack than it must: if it runs on one stack, it runs in the
    same way with more underneath. *)

Theorem run_below : forall m p s s' below,
  run m p s = Some s' -> run m p (s ++ below) = Some (s' ++ below).
Proof.
  (* begin solution: 3 points *)
  induction p as [| i rest IH]; simpl; intros s s' below H.
  - congruence.
  - destruct i as [n | x | o]; simpl in *.
    + apply (IH _ _ below H).
    + apply (IH _ _ below H).
    + destruct s as [| b [| a s]]; try discriminate.
      apply (IH _ _ below H).
  (* end solution *)
Qed.
