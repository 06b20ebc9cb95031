// Generates small projects for `coq_makefile`, with a library on COQPATH that is changed between two runs.
import fc from 'fast-check';

const BINDINGS = [
  '-Q . P',
  '-R . P',
  '-R . P\n-Q sub S',
  '-Q sub S\n-R . P',
  '-Q . P\n-R sub S',
  '-R sub S\n-Q . P\n-Q gone G',
  '-R . ""',
  '-Q sub S',
];
const OPTIONS = [
  '',
  '',
  '-arg -noglob',
  '-arg -verbose',
  '-arg -impredicative-set',
  '-arg "-w +all"',
  '-arg -w -arg -all -I ml',
  '-arg "-ri L.X"',
  `-arg "-set 'Universe Polymorphism'"`,
  'COQEXTRAFLAGS = "-type-in-type"',
];
const USES = [
  'Require Import Base. Check base.',
  'From P Require Import Base. Check base.',
  'Require P.Base.',
  'Require Import Deep. Check deep.',
  'From P Require Deep.',
  'Require S.Deep.',
  'Require P.sub.Deep.',
  'From S Require Import Deep.',
  'Require Import L.X. Goal n = 1. reflexivity. Qed.',
  'Require Import L.X. Goal n = 2. reflexivity. Qed.',
  'Load "part-1". Goal part = 1. reflexivity. Qed.',
  'Load "./old-parts/Base". Check old.',
  'Load Shared. Goal shared = 1. reflexivity. Qed.',
  'Load "../outside/Far.v". Goal far = 1. reflexivity. Qed.',
  'From P Extra Dependency "data.txt" as data.',
  'From P Extra Dependency "none.txt".',
  'Require Extraction. Extraction "ml/a.ml" nat.',
  'Require Extraction. Extraction "nowhere/a.ml" nat.',
  'Cd "ml". Redirect "log" Check 1. Cd "..".',
  'Definition big : Set := forall X : Set, X.',
  'Definition T := Type. Check T : T.',
  'Check (* "*)" *) 1.',
  'Check User.nope.',
  'Definition own := 1. Check User.own.',
];

/** The files, from a folder that holds `book`, `outside` and `lib`. Each version has another value in what is read. */
export const projects = fc
  .record({
    bindings: fc.constantFrom(...BINDINGS),
    options: fc.constantFrom(...OPTIONS),
    uses: fc.uniqueArray(fc.constantFrom(...USES), { minLength: 1, maxLength: 2 }),
    changed: fc.constantFrom('lib/L/X.v', 'lib/L/X.v', 'lib/L/Shared.v', 'book/part-1.v', 'outside/Far.v'),
  })
  .map(({ bindings, options, uses, changed }) => {
    const read = (value) => ({
      'lib/L/X.v': `Definition n := ${value}.`,
      'lib/L/Shared.v': `Definition shared := ${value}.`,
      'book/part-1.v': `Definition part := ${value}.`,
      'outside/Far.v': `Definition far := ${value}.`,
    });
    const files = {
      ...read(1),
      'book/_CoqProject': `${bindings}\n${options}\nBase.v\nsub/Deep.v\nUser.v\n`,
      'book/Base.v': 'Definition base := 1.',
      'book/sub/Deep.v': 'Definition deep := 1.',
      'book/old-parts/Base.v': 'Definition old := 1.',
      'book/User.v': uses.join('\n'),
      'book/data.txt': 'data',
      'book/ml/main.ml': '',
    };
    return { files, change: { [changed]: read(2)[changed] } };
  });
