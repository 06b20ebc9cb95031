// The words of terms and tactics. Those of commands are in commands.ts.

const list = (names: string) => new Set(names.trim().split(/\s+/));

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
