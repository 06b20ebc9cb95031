(** * Generic programming *)

(** For every new datatype we write the same functions again: one that
    lists its contents, one that saves it to a file, one that reads it
    back. Then we prove the same theorems about them. Polymorphism does
    not help, for a polymorphic function may not look at its type, and
    these functions must follow the constructors.

    The last chapter met a similar obstacle, and got round it by describing
    claims as data. Now we describe _types_ as data. A type of such
    descriptions is called a _universe_%\index{universe of types}%. *)

From Coq Require Import List Lia.
From Course Require Import Induction.
Import ListNotations.

(** ** Describing a datatype *)

(** Take away the names, and a datatype is an equation made of sums, for
    the choice of a constructor, and products, for its arguments. Lists
    and trees of numbers are
    %\[ L = 1 + \mathbb{N} \times L \qquad\text{and}\qquad
        T = \mathbb{N} + T \times T. \]%
    A [shape] is the right side of such an equation. [Self] stands for
    the type that is being defined. *)

Inductive shape : Type :=
  | One
  | Number
  | Self
  | Sum (s t : shape)
  | Product (s t : shape).

Definition list_shape := Sum One (Product Number Self).
Definition tree_shape := Sum Number (Product Self Self).

(** Given a type to put for [Self], a shape tells what one layer of a
    value holds. A value of [A + B] is [inl a] or [inr b], one of [A * B]
    is a pair, and [unit] has the single value [tt]. *)

Fixpoint layer (s : shape) (X : Type) : Type :=
  match s with
  | One => unit
  | Number => nat
  | Self => X
  | Sum s t => layer s X + layer t X
  | Product s t => layer s X * layer t X
  end.

Compute layer list_shape (list nat).

(** A value is a layer with more values inside. It is tempting to say
    just that. *)

Fail Inductive data (s : shape) : Type := Wrap (top : layer s (data s)).

(** Coq cannot see into [layer] while [s] is unknown. For all it knows,
    [data s] might end up to the left of an arrow, and with such a type
    one can write an endless loop. So we spell the layers out as
    constructors. A [part whole s] is a piece of shape [s] within a value
    of shape [whole], and at [Self] the whole begins again. *)

Inductive part (whole : shape) : shape -> Type :=
  | Unit : part whole One
  | Scalar (n : nat) : part whole Number
  | Child (v : part whole whole) : part whole Self
  | First {s t} (v : part whole s) : part whole (Sum s t)
  | Second {s t} (v : part whole t) : part whole (Sum s t)
  | Pair {s t} (v : part whole s) (w : part whole t)
      : part whole (Product s t).

Arguments Unit {whole}.
Arguments Scalar {whole}.
Arguments Child {whole}.
Arguments First {whole s t}.
Arguments Second {whole s t}.
Arguments Pair {whole s t}.

Definition data (s : shape) : Type := part s s.

(** ** Functions for all shapes *)

(** A function on parts is a function on every datatype of the universe.
    This one writes a value as a row of numbers, with a tag for each
    choice. *)

Fixpoint write {whole s} (v : part whole s) : list nat :=
  match v with
  | Unit => []
  | Scalar n => [n]
  | Child v => write v
  | First v => 0 :: write v
  | Second v => 1 :: write v
  | Pair v w => write v ++ write w
  end.

(** Recursion itself can be written once. Given what to do with one layer
    whose children are already done, [fold] does the whole value. It is
    [reduce] for every datatype at once, and its type is computed from
    the shape. *)

Fixpoint fold {whole X} (f : layer whole X -> X) {s} (v : part whole s)
    : layer s X :=
  match v with
  | Unit => tt
  | Scalar n => n
  | Child v => f (fold f v)
  | First v => inl (fold f v)
  | Second v => inr (fold f v)
  | Pair v w => (fold f v, fold f w)
  end.

(** ** Back to ordinary types *)

(** We do not want to program with [First] and [Pair]. A type joins the
    universe by giving its shape, a translation each way, and a proof
    that nothing is lost. We make this a _class_%\index{type class}%, a record that Coq looks
    up by itself from the type. *)

Class Described (A : Type) : Type := {
  shape_of : shape;
  describe : A -> data shape_of;
  build : layer shape_of A -> A;
  build_describe : forall a, build (fold build (describe a)) = a
}.

Fixpoint describe_list (l : list nat) : data list_shape :=
  match l with
  | [] => First Unit
  | n :: rest => Second (Pair (Scalar n) (Child (describe_list rest)))
  end.

Definition build_list (top : layer list_shape (list nat)) : list nat :=
  match top with inl _ => [] | inr (n, rest) => n :: rest end.

#[export, refine] Instance list_described : Described (list nat) :=
  { shape_of := list_shape; describe := describe_list; build := build_list }.
Proof. induction a; simpl; congruence. Defined.

(* begin details : The same for trees *)
Fixpoint describe_tree (t : tree nat) : data tree_shape :=
  match t with
  | leaf n => First (Scalar n)
  | fork l r =>
      Second (Pair (Child (describe_tree l)) (Child (describe_tree r)))
  end.

Definition build_tree (top : layer tree_shape (tree nat)) : tree nat :=
  match top with inl n => leaf n | inr (l, r) => fork l r end.

#[export, refine] Instance tree_described : Described (tree nat) :=
  { shape_of := tree_shape; describe := describe_tree; build := build_tree }.
Proof. induction a; simpl; congruence. Defined.
(* end details *)

(** One function now saves both. The backquote asks Coq to find the
    description. *)

Definition save {A} `{Described A} (a : A) : list nat := write (describe a).

Compute save [7; 8].
Compute save sapling.

(** ** One proof for all shapes *)

(** The row has no brackets and no lengths. Could two values be saved as
    the same row? To show that they cannot, we read the row back. The
    shape tells the reader what to expect next. It does not get smaller
    at [Self], so we use fuel, as our parser did. *)

Fixpoint read (fuel : nat) (whole s : shape) (row : list nat)
    : option (part whole s * list nat) :=
  match fuel with
  | O => None
  | S k =>
      let into {s t} (f : part whole s -> part whole t) row :=
        and_then (read k whole s row) (fun '(v, rest) => Some (f v, rest)) in
      match s, row with
      | One, _ => Some (Unit, row)
      | Number, n :: rest => Some (Scalar n, rest)
      | Self, _ => into Child row
      | Sum _ _, 0 :: rest => into First rest
      | Sum _ _, 1 :: rest => into Second rest
      | Product s _, _ =>
          and_then (read k whole s row) (fun '(v, rest) => into (Pair v) rest)
      | _, _ => None
      end
  end.

Fixpoint size {whole s} (v : part whole s) : nat :=
  match v with
  | Unit | Scalar _ => 1
  | Child v | First v | Second v => 1 + size v
  | Pair v w => 1 + size v + size w
  end.

(** As ever, the claim must be general enough for its own induction: the
    reader stops at the right place, whatever follows in the row. *)

Lemma read_write : forall whole s (v : part whole s) fuel rest,
  size v <= fuel -> read fuel whole s (write v ++ rest) = Some (v, rest).
Proof.
  induction v as [| n | v IH | s t v IH | s t v IH | s t v IHv w IHw];
    intros [| k] rest enough; simpl in *; try lia.
  1, 2: reflexivity.
  1, 2, 3: rewrite IH by lia; reflexivity.
  rewrite <- app_assoc, IHv by lia. simpl.
  rewrite IHw by lia. reflexivity.
Qed.

Lemma write_injective : forall whole s (v w : part whole s),
  write v = write w -> v = w.
Proof.
  intros whole s v w same.
  assert (read_v := read_write _ _ v (size v + size w) [] ltac:(lia)).
  rewrite same, read_write in read_v by lia. congruence.
Qed.

(** And so, for lists, for trees, and for types that nobody has defined
    yet: *)

Theorem save_injective : forall A `{Described A} (a b : A),
  save a = save b -> a = b.
Proof.
  intros A described a b same. apply write_injective in same.
  rewrite <- (build_describe a), same. apply build_describe.
Qed.

(** A universe is a bargain. Ours has no parameters, no functions and no
    indices, so it cannot describe the typed terms of our compiler. A
    larger one describes more types, and gives every generic function
    more cases to handle. *)

(** ** Exercises *)

(** **** Exercise: 1 star (saved_trees)

    Which tree is saved as this row? *)

Example saved_trees : exists t : tree nat, save t = [1; 0; 1; 1; 0; 0; 0; 1].
Proof.
  (* begin solution *)
  exists (fork (leaf 1) (fork (leaf 0) (leaf 1))). reflexivity.
  (* end solution *)
Qed.

(** **** Exercise: 2 stars (contents)

    Define the generic function that lists the numbers in a value from
    left to right, without the tags. Show that on trees it is an old
    friend. *)

Fixpoint contents {whole s} (v : part whole s) : list nat :=
  (* begin solution *)
  match v with
  | Unit => []
  | Scalar n => [n]
  | Child v | First v | Second v => contents v
  | Pair v w => contents v ++ contents w
  end
  (* end solution *).

Theorem contents_tree : forall t, contents (describe_tree t) = leaves t.
Proof.
  (* begin solution: 2 points *)
  induction t; simpl; congruence.
  (* end solution *)
Qed.

(** **** Exercise: 3 stars (everywhere)

    Define the function that applies [f] to each number in a value. Its
    type says that the shape stays the same. Prove what it does to the
    contents. *)

Fixpoint everywhere (f : nat -> nat) {whole s} (v : part whole s)
    : part whole s :=
  (* begin solution *)
  match v with
  | Unit => Unit
  | Scalar n => Scalar (f n)
  | Child v => Child (everywhere f v)
  | First v => First (everywhere f v)
  | Second v => Second (everywhere f v)
  | Pair v w => Pair (everywhere f v) (everywhere f w)
  end
  (* end solution *).

Theorem contents_everywhere : forall f whole s (v : part whole s),
  contents (everywhere f v) = map f (contents v).
Proof.
  (* begin solution: 3 points *)
  induction v; simpl; rewrite ?map_app; congruence.
  (* end solution *)
Qed.
