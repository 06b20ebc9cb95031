(* rocqbook prose: markdown *)

(** # A small imperative language

    Our expressions can read variables, but nothing can change them. In this
    chapter we add assignments and loops, and take the language all the way: from
    the text of a program, through a proof of what it computes, to an interpreter
    in OCaml. *)

From Coq Require Import Bool Ascii String List Lia.
From Course Require Import Induction Relations Compiler.
Import ListNotations.
Open Scope string_scope.
Open Scope list_scope.

(** ## Commands

    Our only loop repeats its body a number of times that is fixed on entry. So
    every program stops,[^loops] and the interpreter can be an ordinary function from the
    memory before to the memory after. A `while` loop would need a relation, like
    the frog's. `Nat.iter n f` applies `f` to its argument `n` times.

    [^loops]: That is less of a loss than it seems. Such loops can compute all the
        primitive recursive functions, which include nearly every function that
        one meets in practice. *)

Inductive command : Type :=
  | Assign (x : string) (e : expr)
  | Seq (c d : command)
  | Repeat (count : expr) (body : command).

Fixpoint exec (c : command) (m : memory) : memory :=
  match c with
  | Assign x e => store x (eval m e) m
  | Seq c d => exec d (exec c m)
  | Repeat count body => Nat.iter (eval m count) (exec body) m
  end.

(** ## From text to trees

    Nobody wants to write programs as trees. The first step away from that is to
    cut a text into *tokens*: a run of letters and digits is one, and so is any
    other sign that is not blank. The details hold no surprise. *)

(* begin details : The scanner *)
Definition between (low high c : ascii) : bool :=
  Ascii.leb low c && Ascii.leb c high.

Fixpoint scan (word text : string) : list string :=
  let flush rest := if word =? "" then rest else word :: rest in
  match text with
  | "" => flush []
  | String c rest =>
      if between "a" "z" c || between "0" "9" c
      then scan (append word (String c "")) rest
      else if Ascii.leb c " " then flush (scan "" rest)
      else flush (String c "" :: scan "" rest)
  end.

Definition tokens : string -> list string := scan "".

Fixpoint digits (so_far : nat) (word : string) : option nat :=
  match word with
  | "" => Some so_far
  | String c rest =>
      if between "0" "9" c
      then digits (10 * so_far + (nat_of_ascii c - nat_of_ascii "0")) rest
      else None
  end.

Definition as_name (word : string) : option string :=
  match word with
  | String c _ => if between "a" "z" c then Some word else None
  | "" => None
  end.
(* end details *)

Compute tokens "area = 12*(side+1)".

(** A *parser* reads some tokens and returns what they meant, together with those
    that are left. Or it fails. Small parsers are put together in two ways: one
    after another, which we write `let*`, and one or else another, `<|>`. *)

Definition parser (A : Type) := list string -> option (A * list string).

Definition give {A} (a : A) : parser A := fun ts => Some (a, ts).
Definition refuse {A} : parser A := fun _ => None.

Notation "'let*' x := p 'in' q" :=
  (fun ts => and_then (p ts) (fun '(x, rest) => q rest))
  (at level 200, x name, only parsing).

Definition or_else {A} (p q : parser A) : parser A :=
  fun ts => match p ts with None => q ts | found => found end.
Infix "<|>" := or_else (at level 60, right associativity).

Definition token {A} (read : string -> option A) : parser A := fun ts =>
  match ts with
  | t :: rest => and_then (read t) (fun a => Some (a, rest))
  | [] => None
  end.

Definition sign {A} (s : string) (a : A) : parser A :=
  token (fun t => if t =? s then Some a else None).

(** Here is the grammar. A raised star means “any number of times”.

    $$
    \begin{aligned}
    \mathit{atom} &::= \mathit{number} \mid \mathit{name}
      \mid \texttt{(}\;\mathit{sum}\;\texttt{)} \\
    \mathit{product} &::= \mathit{atom}\;(\,\texttt{*}\;\mathit{atom}\,)^{\ast} \\
    \mathit{sum} &::= \mathit{product}\;
      (\,(\texttt{+} \mid \texttt{-})\;\mathit{product}\,)^{\ast} \\
    \mathit{command} &::= \mathit{name}\;\texttt{=}\;\mathit{sum}
      \mid \texttt{repeat}\;\mathit{sum}\;\texttt{\{}\;\mathit{block}\;\texttt{\}} \\
    \mathit{block} &::= \mathit{command}\;(\,\texttt{;}\;\mathit{command}\,)^{\ast}
    \end{aligned}
    $$

    Three of its lines have one form, items with separators between them, and
    `series` reads that form. Coq cannot see that the tokens left by a parser are
    fewer than before, so we recurse on a number instead, the *fuel*. A little
    more fuel than there are tokens is always enough. *)

Fixpoint more {A} fuel (item : parser A) (glue : parser (A -> A -> A)) a :=
  match fuel with
  | O => refuse
  | S k =>
      (let* f := glue in let* b := item in more k item glue (f a b))
      <|> give a
  end.

Definition series {A} fuel (item : parser A) glue : parser A :=
  let* a := item in more fuel item glue a.

Fixpoint sum (fuel : nat) : parser expr :=
  match fuel with
  | O => refuse
  | S k =>
      let atom :=
        (let* n := token (digits 0) in give (Num n))
        <|> (let* x := token as_name in give (Var x))
        <|> (let* _ := sign "(" tt in let* e := sum k in sign ")" e) in
      let product := series fuel atom (sign "*" (Op Times)) in
      series fuel product (sign "+" (Op Plus) <|> sign "-" (Op Minus))
  end.

Fixpoint block (fuel : nat) : parser command :=
  match fuel with
  | O => refuse
  | S k =>
      let loop :=
        let* _ := sign "repeat" tt in let* count := sum fuel in
        let* _ := sign "{" tt in let* body := block k in
        sign "}" (Repeat count body) in
      let assignment :=
        let* x := token as_name in let* _ := sign "=" tt in
        let* e := sum fuel in give (Assign x e) in
      series fuel (loop <|> assignment) (sign ";" Seq)
  end.

Definition parse (text : string) : option command :=
  let ts := tokens text in
  match block (S (length ts)) ts with
  | Some (c, []) => Some c
  | _ => None
  end.

Compute parse "x = 9 - 2 - y".

(** The parser runs inside Coq, so it can run during type checking. The type of
    `program text` is `command` only if the text parses, which makes a syntax
    error in our language a type error in Coq's. `Eval cbv in` has the parser run
    once, and keeps the tree. *)

Definition program (text : string) :=
  match parse text as r return if r then command else unit with
  | Some c => c
  | None => tt
  end.

Fail Definition typo : command := program "x = (1 + 2".

Definition square : command := Eval cbv in program
  "total = 0; i = 0;
   repeat n { total = total + 2 * i + 1; i = i + 1 }".

Compute exec square [("n", 7)].

(** ## Automating the dull steps

    Proofs about programs are mostly bookkeeping: what does this variable hold
    after those assignments? One lemma answers that. *)

Lemma fetch_store : forall x y n m,
  fetch x (store y n m) = if x =? y then n else fetch x m.
Proof.
  intros x y n m. unfold fetch. rewrite lookup_store.
  destruct (x =? y); reflexivity.
Qed.

(** We do not want to apply it by hand for every assignment. `Ltac` defines a new
    tactic from old ones. Ours computes and rewrites until nothing changes, and
    then tries arithmetic on what is left. *)

Ltac bookkeeping :=
  intros; repeat (simpl in *; rewrite ?fetch_store in * ); try lia.

(** What no tactic finds for us is the idea: the *invariant* of a loop, a property
    $P_k$ of the memory after $k$ rounds.

    $$
    \frac{P_0(m) \qquad \forall k\, m'.\; P_k(m') \Rightarrow P_{k+1}(f(m'))}
         {P_n(f^n(m))}
    $$ *)

Lemma rounds : forall (P : nat -> memory -> Prop) f m,
  P 0 m -> (forall k m', P k m' -> P (S k) (f m')) ->
  forall n, P n (Nat.iter n f m).
Proof. induction n; simpl; auto. Qed.

(** You have seen this program before: it adds up odd numbers. After $k$ rounds,
    `i` is $k$ and `total` is $k^2$. We say so, and the rest is bookkeeping. *)

Theorem square_correct : forall m,
  fetch "total" (exec square m) = fetch "n" m * fetch "n" m.
Proof.
  bookkeeping.
  apply (rounds (fun k m => fetch "i" m = k /\ fetch "total" m = k * k)).
  - bookkeeping.
  - intros k m' before. (* rocqbook: show goals *)
    bookkeeping.
Qed.

(** The other kind of automation is search. `auto` tries to prove a goal by
    chaining lemmas from a *hint database*. Here it shows that a program never
    touches a variable, by finding the rules that fit. *)

Inductive spares (x : string) : command -> Prop :=
  | spares_assign y e : (x =? y) = false -> spares x (Assign y e)
  | spares_seq c d : spares x c -> spares x d -> spares x (Seq c d)
  | spares_repeat e c : spares x c -> spares x (Repeat e c).

Create HintDb programs.
#[export] Hint Constructors spares : programs.

Example square_spares_n : spares "n" square.
Proof. unfold square. auto 10 with programs. Qed.

(** ## Extraction

    Coq is a slow place to run programs. *Extraction* translates a definition into
    OCaml, leaving out its proofs. It shows the result here; given the name of a
    file, it would write the definition there with all that it needs. *)

From Coq Require Extraction.

Extraction exec.

(** Types are translated as faithfully as functions, so numbers are still chains
    of `S`. One can tell Coq to use OCaml's `int` instead, but it takes that on
    trust, and `square_correct` is false of numbers that overflow.

    Here is `some_leaf`, which we wrote with tactics. The proof in its result has
    gone, and a plain program is left. *)

Extraction some_leaf.

(** ## Exercises

    #### Exercise: 1 star (swap)

    Write a program that exchanges `a` and `b`. It may use other variables. *)

Definition swap : command :=
  (* begin solution *)
  program "t = a; a = b; b = t"
  (* end solution *).

Theorem swap_correct : forall m,
  fetch "a" (exec swap m) = fetch "b" m /\
  fetch "b" (exec swap m) = fetch "a" m.
Proof.
  (* begin solution *)
  bookkeeping.
  (* end solution *)
Qed.

(** #### Exercise: 2 stars (power_correct)

    Doubling $n$ times gives $2^n$. Find the invariant, and leave the rest to
    `bookkeeping`. *)

Definition power : command := Eval cbv in program
  "p = 1; repeat n { p = p + p }".

Theorem power_correct : forall m,
  fetch "p" (exec power m) = Nat.pow 2 (fetch "n" m).
Proof.
  (* begin solution: 2 points *)
  bookkeeping.
  apply (rounds (fun k m => fetch "p" m = Nat.pow 2 k)); bookkeeping.
  (* end solution *)
Qed.

(** #### Exercise: 3 stars (spares_sound)

    Show that `spares` deserves its name. The case of a loop needs an invariant
    that does not depend on the round. *)

Theorem spares_sound : forall x c,
  spares x c -> forall m, fetch x (exec c m) = fetch x m.
Proof.
  (* begin solution: 3 points *)
  induction 1 as [y e other | c d _ IHc _ IHd | e c _ IH]; bookkeeping.
  - rewrite other. reflexivity.
  - congruence.
  - apply (rounds (fun _ m' => fetch x m' = fetch x m)); congruence.
  (* end solution *)
Qed.
