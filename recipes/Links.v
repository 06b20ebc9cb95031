(** * Links to definitions *)

Require Import Recipes.Symbols.

Definition twice (claim : Prop) := same (same claim).
