(** * Maths *)

(** Dollar signs hold a formula: $n \in \Naturals$. The macro comes from the book's settings. *)
