From Lib Require Import Given.
Compute given.
