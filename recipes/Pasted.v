(** * A pasted answer *)

Compute 2 + 2.
(* ==> 4 : nat *)
