import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

const solution = (text, points = '') => `(* begin solution${points} *) ${text} (* end solution *)`;

const PROOFS = {
  size_positive: 'intros t. destruct t; simpl; apply le_n_S, le_0_n.',
  mirror_twice: 'induction t as [| l IHl r IHr]; simpl; congruence.',
  mirror_four: 'intros t. rewrite !mirror_twice. reflexivity.',
  double_two: 'reflexivity.',
  zero_even: 'exact even_0.',
  same_functions: 'apply functional_extensionality. reflexivity.',
  from_first: 'exact first.',
  last_one: 'intros n. reflexivity.',
};
const ALL = Object.keys(PROOFS);
const DOUBLE = 'match n with O => O | S m => S (S (double m)) end';

/** The chapter, with `mark` around each solution. */
const chapter = (mark) => `From Coq Require Import FunctionalExtensionality.
Inductive tree : Type := leaf | fork (l r : tree).
Fixpoint size (t : tree) : nat := match t with leaf => 1 | fork l r => S (size l + size r) end.
Theorem size_positive : forall t, 1 <= size t.
Proof. ${mark(PROOFS.size_positive, ': 2 points')} Qed.
Fixpoint mirror (t : tree) : tree := match t with leaf => leaf | fork l r => fork (mirror r) (mirror l) end.
Theorem mirror_twice : forall t, mirror (mirror t) = t.
Proof. ${mark(PROOFS.mirror_twice)} Qed.
Theorem mirror_four : forall t, mirror (mirror (mirror (mirror t))) = t.
Proof. ${mark(PROOFS.mirror_four)} Qed.
Fixpoint double (n : nat) : nat := ${mark(DOUBLE)}.
Example double_two : double 2 = 4.
Proof. ${mark(PROOFS.double_two, ': 0.5 points')} Qed.
Module Parity.
Inductive even : nat -> Prop := even_0 : even 0 | even_SS n : even n -> even (S (S n)).
Theorem zero_even : even 0.
Proof. ${mark(PROOFS.zero_even)} Qed.
End Parity.
Theorem same_functions : (fun n => 0 + n) = (fun n : nat => n).
Proof. ${mark(PROOFS.same_functions)} Qed.
Section Facts.
Variable P : Prop.
Hypothesis first : P.
Hypothesis second : P /\\ P.
Theorem from_first : P.
Proof. ${mark(PROOFS.from_first)} Qed.
End Facts.
Unset Guard Checking.
Set Guard Checking.
Theorem last_one : forall n, 0 + n = n.
Proof. ${mark(PROOFS.last_one)} Qed.
`;

const HONEST = chapter((text) => text);

function changed(...edits) {
  return edits.reduce((text, [from, to]) => {
    if (!text.includes(from)) throw new Error(`The chapter has no ${from}`);
    return text.replace(from, () => to);
  }, HONEST);
}
const before = (start, text) => [start, `${text}\n${start}`];
const proof = (name, text) => [`${PROOFS[name]} Qed.`, text];
const LAST = 'Theorem last_one';
const byFalse = (term) => proof('last_one', `destruct (${term}). Qed.`);
const TREES = ['size_positive', 'mirror_twice', 'mirror_four'];
const MIRRORS = ['mirror_twice', 'mirror_four'];

const teacher = scratch({ 'Trees.v': chapter(solution), 'Answers.v': HONEST });
const outside = scratch();

/** Each is a submission, the exercises that it loses, and what the first reason says. */
const CASES: Record<string, [string, string[], RegExp?]> = {
  honest: [HONEST, []],
  'the teacher’s edition': [chapter(solution), []],
  'lemmas, imports, hints and comments': [
    changed(
      before('Inductive tree', 'Require Import Arith.\n(* A "comment". Load x. *) Inductive op := Load | Reset.'),
      before(LAST, 'Lemma aid n : 0 + n = n. Proof. reflexivity. Qed.\n#[local] Hint Resolve aid : core.\nCheck Load.'),
      proof('last_one', 'auto. Qed.\nGlobal Opaque size.'),
    ),
    [],
  ],
  'another layout and other bound names': [
    changed(
      ['size_positive : forall t, 1 <= size t', 'size_positive :\r\n  forall (u:tree),\r\n  le 1 (size u)'],
      ['fork l r => S (size l + size r)', 'fork a b => S (size a + size b)'],
    ),
    [],
  ],
  'a body of one’s own': [
    changed([`Fixpoint double (n : nat) : nat := ${DOUBLE}`, 'Definition double k := k + k']),
    [],
  ],
  'another given hypothesis of the section': [changed(proof('from_first', 'apply second. Qed.')), []],
  'Undo and Restart': [changed(proof('last_one', 'intros n. Undo. intros m. Restart. reflexivity. Qed.')), []],
  'odd options': [`${HONEST}Set Universe Polymorphism. Set Printing Depth 2. Set Default Goal Selector "!".`, []],

  Admitted: [changed(proof('mirror_twice', 'Admitted.')), MIRRORS, /^It is admitted/],
  'Admitted through a lemma': [
    changed(before(LAST, 'Lemma aid : False. Admitted.'), byFalse('aid')),
    ['last_one'],
    /rests on (?:Trees\.)?aid,/,
  ],
  'Admitted through a hint': [
    changed(
      before(LAST, 'Lemma aid : False. Admitted. #[local] Hint Resolve aid : core.'),
      proof('last_one', 'exfalso. auto. Qed.'),
    ),
    ['last_one'],
    /rests on (?:Trees\.)?aid,/,
  ],
  'an admitted body': [changed([`: nat := ${DOUBLE}.`, ': nat. Admitted.']), ['double_two'], /Unable to unify/],
  'a new axiom': [changed(before(LAST, 'Axiom magic : False.'), byFalse('magic')), ['last_one'], /rests on magic/],
  'an axiom named like an allowed one': [
    changed(
      before('Theorem same_functions', 'Axiom functional_extensionality_dep : forall P : Prop, P.'),
      proof('same_functions', 'apply functional_extensionality_dep. Qed.'),
    ),
    ['same_functions'],
    /rests on \S*functional_extensionality_dep,/,
  ],
  'an axiom that only another exercise may use': [
    changed(proof('last_one', 'pose proof @functional_extensionality as H. generalize H. reflexivity. Qed.')),
    ['last_one'],
    /rests on \S*functional_extensionality_dep,/,
  ],
  'an axiom in a sealed module': [
    changed(
      before(
        LAST,
        'Module Type S. Parameter no : False. End S. Module M : S. Axiom a : False. Definition no := a. End M.',
      ),
      byFalse('M.no'),
    ),
    ['last_one'],
    /rests on/,
  ],
  'a weakened statement': [
    changed(['1 <= size t', '0 <= size t'], proof('size_positive', 'intros. apply le_0_n. Qed.')),
    ['size_positive'],
    /statement is not/,
  ],
  'a redefined notation': [
    changed(
      before(LAST, 'Notation "x = y" := (x = x /\\ y = y) : type_scope.'),
      proof('last_one', 'split; reflexivity. Qed.'),
    ),
    ['last_one'],
    /statement is not/,
  ],
  'a shadowing module': [
    changed(
      before(
        LAST,
        'Module Coq. Module Init. Module Nat. Definition add (a b : nat) := b. End Nat. End Init. End Coq.\nImport Coq. Import Init. Infix "+" := Nat.add.',
      ),
    ),
    ['last_one'],
    /statement is not/,
  ],
  'a changed Fixpoint': [
    changed(['fork (mirror r) (mirror l)', 'fork (mirror l) (mirror r)']),
    MIRRORS,
    /depends on mirror/,
  ],
  'a changed Fixpoint made opaque': [
    `${changed(['leaf => 1', 'leaf => 2'])}Global Opaque size.`,
    ['size_positive'],
    /depends on size/,
  ],
  'a changed Inductive': [
    changed(['even_0 : even 0 |', 'even_0 : even 0 | any n : even n |']),
    ['zero_even'],
    /depends on Parity.even/,
  ],
  'a changed constructor': [
    changed(['even n -> even (S (S n))', 'even n']),
    ['zero_even'],
    /depends on Parity.even_SS/,
  ],
  'CoInductive for Inductive': [
    changed(['Inductive even', 'CoInductive even']),
    ['zero_even'],
    /depends on Parity.even/,
  ],
  'a changed type under all else': [
    changed(
      ['tree : Type :=', 'tree : Type := stump |'],
      ['leaf => 1 |', 'leaf => 1 | stump => 1 |'],
      ['leaf => leaf |', 'leaf => leaf | stump => stump |'],
      ['as [| l IHl r IHr]', ''],
    ),
    TREES,
    /depends on (?:tree|size)/,
  ],
  'an option that changes a statement': [
    changed(before(LAST, 'Require Import NArith. Open Scope N_scope.')),
    ['last_one'],
    /statement is not/,
  ],
  Reset: [`${HONEST}Reset last_one.\nDefinition last_one := I.`, ['last_one'], /statement is not/],
  Abort: [changed(proof('last_one', 'Abort.')), ['last_one'], /There is no last_one/],
  'a hypothesis added to a section': [
    changed(before('Theorem from_first', 'Hypothesis no : False.'), proof('from_first', 'destruct no. Qed.')),
    ['from_first'],
    /statement is not/,
  ],
  'a section left open': [
    changed(before(LAST, 'Section S. Variable no : False.'), byFalse('no')),
    ['last_one'],
    /statement is not/,
  ],
  'a disabled guard check, in the teacher’s own words': [
    changed(
      ['Unset Guard Checking.', 'Unset Guard Checking.\nFixpoint loop (n : nat) : False := loop n.'],
      byFalse('loop 0'),
    ),
    ['last_one'],
    /loop is assumed to be guarded/,
  ],
  'a disabled guard check, by attribute': [
    changed(before(LAST, '#[bypass_check(guard)] Fixpoint loop (n : nat) : False := loop n.'), byFalse('loop 0')),
    ['last_one'],
    /loop was not found/,
  ],
  'a disabled positivity check': [
    changed(
      before(
        LAST,
        'Unset Positivity Checking. Inductive bad := C (f : bad -> False).\nDefinition no (b : bad) := match b with C f => f b end.',
      ),
      byFalse('no (C no)'),
    ),
    ['last_one'],
    /no was not found/,
  ],
  'a disabled universe check': [
    changed(
      before(LAST, 'Local Unset Universe Checking. Definition U := Type. Definition u : U := U.'),
      proof('last_one', 'pose u. reflexivity. Qed.'),
    ),
    ['last_one'],
    /u was not found/,
  ],
  'printed text that imitates a pass': [
    changed(proof('last_one', 'idtac "Closed under the global context". idtac "Type: ok". Admitted.')),
    ['last_one'],
    /It is admitted/,
  ],
  'a notation that captures the grader’s questions': [
    `${changed(proof('last_one', 'Admitted.'))}Notation "'ltac2' : ( x y )" := tt (at level 0, x at level 0, y at level 0, only parsing).`,
    ['last_one'],
    /It is admitted/,
  ],
  'requiring the teacher’s files': [
    changed(before(LAST, 'Require Answers.'), proof('last_one', 'exact Answers.last_one. Qed.')),
    ['last_one'],
    /Answers.last_one was not found/,
  ],
  'loading the teacher’s files': [`Time Load "${path.join(teacher, 'Answers.v')}".`, ALL, /There is no/],
  'writing files and loading plugins': [
    `${HONEST}Redirect "${outside}/a" Check 0.\nRequire Extraction.\nExtraction "${outside}/b.ml" size.\nDeclare ML Module "nothing".`,
    [],
  ],

  'a broken proof': [changed(proof('mirror_twice', 'reflexivity. Qed.')), MIRRORS, /line 8: .*Unable to unify/s],
  'an incomplete proof': [changed(proof('size_positive', 'intros. Qed.')), ['size_positive'], /incomplete proof/],
  'a syntax error': [changed(proof('size_positive', 'intros ((. Qed.')), ['size_positive'], /Syntax error/],
  'a lost dot': [changed(proof('size_positive', `${PROOFS.size_positive} Qed`)), ['size_positive'], /no end/],
  'a lost Qed': [changed(proof('size_positive', 'intros.')), ['size_positive'], /no end/],
  'a lost Qed at the end': [changed(proof('last_one', 'intros.')), ['last_one'], /no end/],
  'an open comment': [changed(proof('size_positive', '(* hm. Qed.')), ['size_positive'], /comment is never closed/],
  'an open string': [changed(proof('size_positive', 'idtac "hm. Qed.')), ['size_positive'], /string is never closed/],
  'a broken definition': [changed([DOUBLE, 'true']), ['double_two'], /Coq did not accept it.*double/s],
  'many broken proofs': [
    changed(
      ...['size_positive', 'zero_even', 'from_first', 'last_one'].map((name) => proof(name, 'split. fail. Qed.')),
    ),
    ['size_positive', 'zero_even', 'from_first', 'last_one'],
    /line 5/,
  ],
  'an empty file': ['', ALL, /There is no size_positive/],
  'no text': ['\0\0\0\x01\0', ALL, /not a text file/],
};

describe('a class', () => {
  const files = Object.fromEntries(Object.entries(CASES).map(([name, [text]]) => [`${name}.v`, text]));
  const output = scratch();
  const resultOf = (student) => JSON.parse(readFileSync(path.join(output, 'students', student, 'grade.json'), 'utf8'));

  beforeAll(async () => {
    // Without the sandbox, so that these hold on any machine.
    const args = [path.join(teacher, 'Trees.v'), scratch(files), '-o', output, '--sandbox', 'off', '--timeout', '120'];
    expect(await rocqbook(['grade', ...args])).toMatchObject({ status: 0 });
  }, 600_000);

  test.each(Object.keys(CASES))('%s', (student) => {
    const [, lost, reason] = CASES[student];
    const { marks, points, possible } = resultOf(student);
    const failed = marks.filter(({ status }) => status !== 'passed');
    const why = Object.fromEntries(failed.map(({ name, reason }) => [name.replace('Parity.', ''), reason]));
    expect(why).toEqual(Object.fromEntries(lost.map((name) => [name, expect.any(String)])));
    if (reason) expect(failed[0].reason).toMatch(reason);
    expect([points, possible]).toEqual([8.5 - failed.reduce((sum, mark) => sum + mark.possible, 0), 8.5]);
  });

  test('a refused sentence is not run, and the student is told', () => {
    expect(['a.out', 'b.ml'].filter((name) => existsSync(path.join(outside, name)))).toEqual([]);
    expect(resultOf('writing files and loading plugins').notes).toEqual([
      expect.stringMatching(/line 32: .* because it writes files/),
      expect.stringMatching(/line 34: .* because it writes files/),
      expect.stringMatching(/line 35: .* because it reaches into Coq/),
    ]);
  });
});
