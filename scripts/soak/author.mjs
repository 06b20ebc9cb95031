export const PRELUDE = 'Open Scope list_scope. Definition v := @nil nat.';

/** The notebook stays this small, so that any growth of the kernel is a leak. */
const MOST_CELLS = 40;

// Each `v` shadows the one before it, so the state shows which cells ran, and in what order.
const CODE = {
  step: (n) => `Module M${n}. Definition v := ${n % 97} :: v. End M${n}.\nImport M${n}.`,
  definition: (n) => `Definition d${n} := (v, ${n % 97}).`,
  lemma: (n) => `Lemma l${n} : v = v. Proof. do 2000 idtac. reflexivity. Qed.`,
  query: (n) => [`Compute (v, ${n % 97}).`, `Search (_ + ${n % 3}).`, `Check missing${n}.`][n % 3],
  statement: (n) => `Lemma s${n} : True -> v = v /\\ v = v.\nintro H${n}.`,
  tactic: (n) => `pose (p${n} := v).`,
  end: (n) => `(* ${n} *) split; reflexivity. Qed.`,
  failing: (n) => `Definition ghost${n} := v. Check missing${n}.`,
  endless: (n) => `Definition ghost${n} := v. Check ltac:(do 1000000 (do 1000000 idtac)).`,
};
const OUTSIDE_PROOF = ['step', 'step', 'step', 'definition', 'lemma', 'query', 'query', 'statement', 'failing'];
const INSIDE_PROOF = ['tactic', 'tactic', 'end', 'end', 'query', 'failing'];

/** Someone who works on the model's notebook at random. */
export class Author {
  written = 0;

  constructor(model, random) {
    Object.assign(this, { model, random });
  }

  /** The cells to delete first. `stuck` is the cell that the last run failed at. */
  deletions(stuck) {
    const { model, random } = this;
    if (stuck && random.chance(0.8)) return [stuck];
    return model.cells.length >= MOST_CELLS || random.chance(0.05) ? random.some(model.cells) : [];
  }

  /** The cell to run next, and what kind of run that is. */
  next() {
    const { model, random } = this;
    const [old] = random.some(model.cells);
    const action = old ? random.pick(['new', 'new', 'new', 'edit', 're-run', 'to the end']) : 'new';
    if (action === 're-run') return { action, cell: old };
    if (action === 'to the end') return { action: 're-run', cell: model.cells.at(-1) };
    if (action === 'edit') {
      const kind = random.chance(0.8) ? old.kind : this.kindAt(model.cells.indexOf(old));
      return { action, cell: { ...this.write(kind), id: old.id } };
    }
    return { action, cell: this.write(random.chance(0.04) ? 'endless' : this.kindAt(model.live)) };
  }

  kindAt(index) {
    const last = this.model.cells.slice(0, index).findLast(({ kind }) => kind === 'statement' || kind === 'end');
    return this.random.pick(last?.kind === 'statement' ? INSIDE_PROOF : OUTSIDE_PROOF);
  }

  write(kind) {
    const n = ++this.written;
    return { id: `cell-${n}`, kind, code: CODE[kind](n) };
  }
}
