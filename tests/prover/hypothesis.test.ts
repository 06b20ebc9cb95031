import fc from 'fast-check';
import { readHypothesis } from '../../prover/hypothesis';
import { printView, readView } from '../../prover/printed';

test.each([
  ['n, m : nat', ['n', 'm'], undefined, 'nat'],
  ['H : let x := 1 in forall y : nat, x = y', ['H'], undefined, 'let x := 1 in forall y : nat, x = y'],
  ['a,\nb\n  : nat ->\n    nat', ['a', 'b'], undefined, 'nat ->\n    nat'],
  ['k :=\n  2\n  : nat', ['k'], '2', 'nat'],
  ['l := 1 :: nil : list nat', ['l'], '1 :: nil', 'list nat'],
  ['c := (1 : nat) : nat', ['c'], '(1 : nat)', 'nat'],
  ['s := "a : ("" : b" : string', ['s'], '"a : ("" : b"', 'string'],
  ['r := {| a := 1; b := 2 |} : t', ['r'], '{| a := 1; b := 2 |}', 't'],
  ['f := λ n : nat, n : ∀ n : nat, nat', ['f'], 'λ n : nat, n', '∀ n : nat, nat'],
  ['T := Σ n : nat, P n : Type', ['T'], 'Σ n : nat, P n', 'Type'],
  ['p := v : Σ n, P n', ['p'], 'v', 'Σ n, P n'],
  ['i := [0, 1[ : interval', ['i'], '[0, 1[', 'interval'],
  ['y := (x, x… [Cut', ['y'], '(x, x… [Cut', ''],
])('reads %j', (text, names, body, type) => {
  expect(readHypothesis(text)).toEqual({ names, body, type, text, namesEnd: expect.any(Number) });
});

test('any saved hypothesis is printed again as it was', () => {
  const piece = fc.constantFrom('x', ',', ' ', '\n', ':', ':=', '(', ')', '"', 'fun', '=>');
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const view = { goals: [{ hypotheses: [pieces.join('')], conclusion: 'True', name: 'g' }] };
      expect(JSON.stringify(printView(readView(view)))).toBe(JSON.stringify(view));
    }),
  );
});
