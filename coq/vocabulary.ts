const list = (names: string) => new Set(names.trim().split(/\s+/));

/** The words of Coq's commands. */
export const COMMANDS = list(`
  Abort About Add Admit Admitted All Arguments Assumptions Axiom Axioms Back Bind Canonical Check Class Close
  CoFixpoint CoInductive Coercion Coercions Compute Conjecture Constant Constructors Context Corollary Create Declare
  Defined Definition Delimit Derive End Equations Eval Example Existing Export Extern Extract Extraction Fact Fail
  Fixpoint From Function Generalizable Global Goal Guarded Hint HintDb Hypotheses Hypothesis Immediate Implicit Import
  Include Inductive Infix Inlined Inspect Instance Language Lemma Let Load Local Locate Ltac Ltac2 Module Next
  Notation Obligation Obligations Opaque Open Parameter Parameters Polymorphic Print Printing Program Proof Property
  Proposition Qed Record Recursive Remark Require Reserved Reset Resolve Restart Rewrite Scheme Scope Search
  SearchPattern SearchRewrite Section Set Show Structure Succeed Tactic Test Theorem Time Timeout Transparent Types
  Undo Unfold Universe Unset Unshelve Variable Variables Variant`);

/** The keywords of terms and of Ltac. */
export const KEYWORDS = list(`
  as at by cofix else end eqn exists exists2 fix forall fun goal if in lazymatch let match multimatch return struct
  then using where with λ`);

export const SORTS = list('Prop SProp Set Type');

export const TACTICS = list(`
  absurd abstract admit apply assert assumption auto autorewrite autounfold case case_eq cbn cbv change clear
  clearbody compute congruence constructor contradict contradiction cut cycle decide decompose dependent destruct
  discriminate do eapply eassumption easy eauto econstructor edestruct eexists elim enough erewrite exact exfalso
  exists f_equal fail field first firstorder fold generalize hnf idtac induction info_auto injection instantiate intro intros
  intuition inversion inversion_clear is_evar is_var lazy left lia lra move native_compute nia now pattern pose progress red refine
  reflexivity remember rename repeat replace revert rewrite right ring set setoid_rewrite shelve simpl solve specialize
  split subst symmetry tauto transitivity trivial try unfold unshelve vm_compute`);

/** The commands whose next word is the name that they define. */
export const DEFINERS = list(`
  Axiom Class CoFixpoint CoInductive Conjecture Corollary Definition Equations Example Fact Fixpoint Function
  Hypothesis Inductive Instance Lemma Let Ltac Ltac2 Module Parameter Property Proposition Record Remark Section
  Structure Theorem Variant`);
