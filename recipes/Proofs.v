(** * Folded and unfinished proofs *)

(* rocqbook: fold proof *)
Lemma easy : True.
Proof. exact I. Qed.

Lemma later : False.
Admitted.
