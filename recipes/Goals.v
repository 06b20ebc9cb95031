(** * Goals *)

Lemma first : forall p q : Prop, p -> q -> p.
Proof.
  intros p q hp hq. (* rocqbook: show goals *)
  exact hp.
Qed.
