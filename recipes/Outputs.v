(** * Outputs *)

Compute 2 + 2.

Fail Check 1 + true.

Print bool. (* rocqbook: fold output *)

Check tt. (* rocqbook: hide output *)
