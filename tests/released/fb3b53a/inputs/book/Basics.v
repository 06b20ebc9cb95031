(** * Basics

    Doubling on $\NN$, with _emphasis_ and [code]. #<script>window.unsafe = 1</script># *)

Definition double (n : nat) := n + n.
Notation "n !!" := (double n) (at level 20).
Compute double 2.

(** ** A first proof, déjà vu *)

Module Facts.
Theorem same : forall n m : nat, n = m -> double n = double m.
Proof. intros n m H. pose (k := n). rewrite H. reflexivity. Qed.
End Facts.

(** ** Exercises *)

Theorem zero : double 0 = 0.
Proof. (* begin solution *) reflexivity. (* end solution *) Qed.

Theorem one : double 1 = 2.
Proof. (* begin solution *) reflexivity. (* end solution *) Qed.
