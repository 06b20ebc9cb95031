(** * Regions *)

(* begin hide *)
Definition unseen := tt.
(* end hide *)

(* begin details : A helper *)
Definition helper := unseen.
(* end details *)
