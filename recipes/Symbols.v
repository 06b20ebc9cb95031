(** * Symbols for tokens *)

(** printing -> #&rarr;# *)

Definition same : Prop -> Prop := fun claim => claim.
